haltcert_library(prover-smt SOURCES bridge.cpp USES prover-program PkgConfig::Z3)
