haltcert_library(prover-program
  SOURCES build.cpp cases.cpp products.cpp program.cpp simplify.cpp slice.cpp
  USES prover-logic witness)
