haltcert_library(prover-invariants SOURCES directions.cpp infer.cpp support.cpp USES prover-program)
