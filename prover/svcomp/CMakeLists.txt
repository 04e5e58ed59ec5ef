haltcert_library(prover-svcomp-task SOURCES task.cpp USES witness-format)

if(NOT HALTCERT_C)
  return()
endif()
find_package(CLI11 REQUIRED)
pkg_check_modules(SVCOMP_FORMATS REQUIRED IMPORTED_TARGET GLOBAL libxml-2.0 uuid)

haltcert_library(prover-svcomp
  SOURCES export/c_expression.cpp export/export.cpp export/invariants.cpp export/lassos.cpp
          export/stem.cpp
          formats/graphml_reader.cpp formats/graphml_writer.cpp formats/sv_witness.cpp
          formats/yaml_reader.cpp formats/yaml_writer.cpp
          product/automaton.cpp product/claims.cpp product/edge_match.cpp product/lasso.cpp
          product/product.cpp product/source.cpp product/steps.cpp product/trace.cpp
          product/waypoints.cpp
          validate/induction.cpp validate/nontermination.cpp validate/question.cpp
          validate/runs.cpp validate/safety.cpp
          validate/termination.cpp validate/validate.cpp
  USES c-map prover-driver prover-explain prover-smt prover-svcomp-task PkgConfig::SVCOMP_FORMATS)

haltcert_executable(haltcert-svcomp
  SOURCES tool/commands.cpp tool/main.cpp
  USES prover-svcomp CLI11::CLI11)
