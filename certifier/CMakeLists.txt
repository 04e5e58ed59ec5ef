find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

haltcert_library(certifier
  SOURCES cutpoints.cpp discharge.cpp graph.cpp nontermination.cpp obligation.cpp query.cpp
          solver.cpp steps.cpp termination.cpp
  USES witness-format)

haltcert_executable(haltcert-check
  SOURCES main.cpp report.cpp
  USES certifier CLI11::CLI11 nlohmann_json::nlohmann_json)
