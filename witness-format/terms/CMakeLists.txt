pkg_check_modules(GMP REQUIRED IMPORTED_TARGET GLOBAL gmpxx gmp)

haltcert_library(terms
  SOURCES evaluation.cpp sexpr.cpp substitution.cpp term.cpp term_reader.cpp term_writer.cpp
  USES support PkgConfig::GMP)
