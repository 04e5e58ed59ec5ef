find_package(fmt REQUIRED GLOBAL)
haltcert_library(prover-program
  SOURCES build.cpp cases.cpp graph.cpp products.cpp program.cpp simplify.cpp slice.cpp
  USES prover-linear fmt::fmt)
