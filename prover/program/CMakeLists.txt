haltcert_library(prover-program
  SOURCES build.cpp cases.cpp formulas.cpp products.cpp program.cpp quantifiers.cpp simplify.cpp
          slice.cpp technique.cpp
  USES prover-logic witness fmt::fmt)
