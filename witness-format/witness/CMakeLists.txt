pkg_check_modules(YAML REQUIRED IMPORTED_TARGET GLOBAL yaml-cpp)

haltcert_library(witness
  SOURCES witness_reader.cpp witness_writer.cpp yaml_text.cpp yaml_tree.cpp
  USES systems PkgConfig::YAML)
