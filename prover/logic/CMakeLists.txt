haltcert_library(prover-logic
  SOURCES bridge.cpp farkas.cpp formula.cpp fourier_motzkin.cpp implicant.cpp interpolation.cpp
          linear.cpp projection.cpp rank_synthesis.cpp simplex.cpp skolem.cpp solver.cpp terms.cpp
  USES terms PkgConfig::Z3)
