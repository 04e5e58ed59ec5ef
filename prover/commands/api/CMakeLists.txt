# The library only runs our executables, so its users need no solver, GMP or YAML to link.
include(CMakePackageConfigHelpers)
find_package(nlohmann_json REQUIRED)

set(process_sources child.cpp descriptor.cpp process.cpp)
list(TRANSFORM process_sources PREPEND ${PROJECT_SOURCE_DIR}/support/)
add_library(haltcert-api SHARED haltcert.cpp ${process_sources})
add_library(haltcert::haltcert ALIAS haltcert-api)
haltcert_source_settings(haltcert-api)
target_include_directories(haltcert-api PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(haltcert-api INTERFACE cxx_std_17)
target_link_libraries(haltcert-api PRIVATE nlohmann_json::nlohmann_json ${CMAKE_DL_LIBS})
set_target_properties(haltcert-api PROPERTIES
  OUTPUT_NAME haltcert EXPORT_NAME haltcert VERSION ${PROJECT_VERSION} SOVERSION 0
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# The way from the library to the executables, once installed.
file(RELATIVE_PATH library_to_bin ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_BINDIR})
target_compile_definitions(haltcert-api PRIVATE HALTCERT_LIBRARY_TO_BIN="${library_to_bin}")

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/haltcert)
write_basic_package_version_file(haltcert-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS haltcert-api EXPORT haltcert)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/haltcert TYPE INCLUDE)
install(EXPORT haltcert NAMESPACE haltcert:: FILE haltcert-targets.cmake
        DESTINATION ${package_directory})
install(FILES haltcert-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/haltcert-config-version.cmake
        DESTINATION ${package_directory})
