find_package(nlohmann_json REQUIRED)

haltcert_test(certifier-test
  SOURCES client_test.cpp command_test.cpp fixtures.cpp obligations_test.cpp random_test.cpp
          solvers_test.cpp trust_test.cpp
  USES certifier-client certifier-smt nlohmann_json::nlohmann_json)
if(HALTCERT_PROVER)
  target_compile_definitions(certifier-test PRIVATE HALTCERT_PROVER)
  if(TARGET haltcert)
    add_dependencies(certifier-test haltcert)
  endif()
endif()

if(HALTCERT_C AND HALTCERT_PROVER)
  add_subdirectory(sv-comp)
endif()
