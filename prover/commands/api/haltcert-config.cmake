include(${CMAKE_CURRENT_LIST_DIR}/haltcert-targets.cmake)
