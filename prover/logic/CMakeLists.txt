haltcert_library(prover-logic
  SOURCES bridge.cpp formula.cpp implicant.cpp interpolation.cpp linear.cpp projection.cpp
          shadow.cpp simplex.cpp
  USES systems PkgConfig::Z3 fmt::fmt)
