pkg_check_modules(GMP REQUIRED IMPORTED_TARGET GLOBAL gmpxx gmp)

haltcert_library(terms
  SOURCES sexpr.cpp term.cpp term_reader.cpp
  USES support PkgConfig::GMP)
