add_library(test-processes STATIC processes.cpp)
target_link_libraries(test-processes PUBLIC test-support)

haltcert_test(driver-test SOURCES prove_test.cpp results_test.cpp worker_test.cpp
              USES prover-batch test-processes)
if(HALTCERT_C)
  target_compile_definitions(driver-test PRIVATE HALTCERT_C)
  add_dependencies(driver-test haltcert-c)
endif()
