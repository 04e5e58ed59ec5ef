haltcert_test(prover-core-tests
  SOURCES linear_test.cpp program_test.cpp ranking_test.cpp strategy_test.cpp
  USES prover-strategy)
