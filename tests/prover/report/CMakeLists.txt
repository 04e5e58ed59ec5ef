haltcert_test(explain-tests SOURCES notation_test.cpp page_test.cpp description_test.cpp
              USES prover-report prover-batch)
add_dependencies(explain-tests haltcert)
