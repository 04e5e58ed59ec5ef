pkg_check_modules(GMP REQUIRED IMPORTED_TARGET GLOBAL gmpxx gmp)
pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET GLOBAL nettle)
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET GLOBAL yaml-cpp)

haltcert_library(witness-format
  SOURCES ari_reader.cpp ari_writer.cpp equalities.cpp files.cpp koat_reader.cpp koat_tokens.cpp
          load.cpp names.cpp normal_form.cpp process.cpp sexpr.cpp smt2_reader.cpp term.cpp
          term_reader.cpp text.cpp witness_reader.cpp witness_writer.cpp yaml_tree.cpp
  USES PkgConfig::GMP PkgConfig::NETTLE PkgConfig::YAML)
