find_package(nlohmann_json REQUIRED)

# Pages are self-contained, so their style and script are compiled in.
file(READ page.css style)
file(READ page.js script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page.css page.js)
configure_file(assets.hpp.in explain_assets.hpp @ONLY)

haltcert_library(prover-report
  SOURCES answer_page.cpp check_report.cpp description.cpp drawing.cpp explain.cpp flow_graph.cpp
          html.cpp location_names.cpp nontermination.cpp notation.cpp proof_page.cpp
          report.cpp termination.cpp text.cpp
  USES certifier-client prover-program fmt::fmt nlohmann_json::nlohmann_json)
target_include_directories(prover-report PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
