pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET GLOBAL nettle)

haltcert_library(support
  SOURCES encoding.cpp files.cpp graph.cpp process.cpp text.cpp
  USES PkgConfig::NETTLE)
