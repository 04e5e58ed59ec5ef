find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

haltcert_executable(haltcert-check
  SOURCES main.cpp report.cpp
  USES certifier-client certifier-smt CLI11::CLI11 nlohmann_json::nlohmann_json)
