haltcert_test(c-frontend-tests
  SOURCES differential_test.cpp explorer.cpp interpreter.cpp program_map_test.cpp
          random_program.cpp refusals_test.cpp translation_test.cpp
  USES c-map)
target_compile_definitions(c-frontend-tests PRIVATE HALTCERT_COMPILER="${CMAKE_CXX_COMPILER}")
add_dependencies(c-frontend-tests haltcert-c)

if(HALTCERT_PROVER)
  haltcert_test(c-examples-tests SOURCES examples_test.cpp)
  add_dependencies(c-examples-tests haltcert haltcert-c haltcert-check)
endif()
