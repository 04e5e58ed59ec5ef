haltcert_library(prover-smt
  SOURCES bridge.cpp formula.cpp implicant.cpp interpolation.cpp projection.cpp
  USES prover-program PkgConfig::Z3)
