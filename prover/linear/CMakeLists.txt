haltcert_library(prover-linear SOURCES linear.cpp shadow.cpp simplex.cpp USES witness-format)
