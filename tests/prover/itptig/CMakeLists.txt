haltcert_test(itptig-test SOURCES itptig_test.cpp logic_test.cpp safety_test.cpp
              USES prover-strategy)
