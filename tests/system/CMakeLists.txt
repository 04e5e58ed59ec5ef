haltcert_test(system-test SOURCES batch_test.cpp changes_test.cpp examples_test.cpp prove_test.cpp
                                  streams_test.cpp
              USES test-processes)
add_dependencies(system-test haltcert)

haltcert_executable(prove-and-check SOURCES ${PROJECT_SOURCE_DIR}/examples/api/main.cpp
                    USES haltcert::haltcert)

# Apart from the others, since the public header and the internal ones both declare a System.
haltcert_test(api-test SOURCES api_test.cpp USES haltcert::haltcert)
add_dependencies(api-test haltcert prove-and-check)
