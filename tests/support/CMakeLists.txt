# What all tests share.
add_library(test-support STATIC support.cpp)
target_link_libraries(test-support PUBLIC witness)
target_compile_definitions(test-support PRIVATE HALTCERT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(test-support haltcert-check)

# The tests of support/.
haltcert_test(support-test SOURCES files_test.cpp process_test.cpp text_test.cpp)
