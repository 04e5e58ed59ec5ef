haltcert_test(recurrence-test SOURCES techniques_test.cpp USES prover-strategy)
