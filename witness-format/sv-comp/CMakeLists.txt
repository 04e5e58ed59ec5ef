# Apart from the formats, so that `haltcert` does not load libxml2.
haltcert_library(sv-comp-task SOURCES task.cpp USES support)

if(NOT HALTCERT_C)
  return()
endif()
find_package(fmt REQUIRED GLOBAL)
pkg_check_modules(SVCOMP_FORMATS REQUIRED IMPORTED_TARGET GLOBAL libxml-2.0 uuid)

haltcert_library(sv-comp-formats
  SOURCES graphml_reader.cpp graphml_writer.cpp sv_witness.cpp yaml_reader.cpp yaml_writer.cpp
  USES sv-comp-task witness fmt::fmt PkgConfig::SVCOMP_FORMATS)
