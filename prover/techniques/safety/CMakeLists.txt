haltcert_library(prover-safety SOURCES engine.cpp pdr.cpp reachability.cpp tpa.cpp USES prover-program)
