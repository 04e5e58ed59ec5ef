find_package(nlohmann_json REQUIRED)

haltcert_library(c-map SOURCES program_map.cpp USES witness-format nlohmann_json::nlohmann_json)
