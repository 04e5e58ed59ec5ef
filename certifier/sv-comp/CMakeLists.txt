find_package(CLI11 REQUIRED)

haltcert_library(certifier-sv-comp
  SOURCES product/automaton.cpp product/claims.cpp product/edge_match.cpp product/lasso.cpp
          product/operands.cpp product/product.cpp product/source.cpp product/trace.cpp
          product/unmatched_edge.cpp product/waypoints.cpp
  USES c-map certifier-client sv-comp-formats)

haltcert_library(certifier-validate
  SOURCES validate/nontermination.cpp validate/question.cpp validate/runs.cpp
          validate/termination.cpp validate/validate.cpp
  USES certifier-sv-comp)

haltcert_library(sv-comp-command SOURCES command/command.cpp USES certifier-validate CLI11::CLI11)

haltcert_executable(haltcert-validate SOURCES command/main.cpp USES sv-comp-command)
