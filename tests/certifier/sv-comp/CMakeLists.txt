haltcert_library(sv-comp-test-support
  SOURCES support.cpp
  USES certifier-validate test-support GTest::gtest)

haltcert_test(validate-tests
  SOURCES edges_test.cpp expressions_test.cpp formats_test.cpp places_test.cpp prover_test.cpp
          validate_test.cpp
  USES sv-comp-test-support)
add_dependencies(validate-tests haltcert-c haltcert-check haltcert-svcomp haltcert-validate
                 lying-prover)

# It takes the place of haltcert-svcomp in prover_test.cpp.
haltcert_executable(lying-prover SOURCES lying_prover.cpp USES support)
