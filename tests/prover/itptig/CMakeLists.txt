haltcert_test(itptig-test SOURCES logic_test.cpp safety_test.cpp USES prover-safety)
