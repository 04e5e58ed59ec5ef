pkg_check_modules(GMP REQUIRED IMPORTED_TARGET GLOBAL gmpxx gmp)
pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET GLOBAL nettle)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET GLOBAL yaml-cpp)

haltcert_library(witness-format
  SOURCES files.cpp process.cpp term.cpp
  USES PkgConfig::GMP PkgConfig::NETTLE PkgConfig::YAML)
