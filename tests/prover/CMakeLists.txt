haltcert_test(search-tests
  SOURCES logic/linear_test.cpp logic/projection_test.cpp program/program_test.cpp
          strategy/portfolio_test.cpp strategy/strategy_test.cpp
  USES prover-strategy)
haltcert_test(techniques-tests
  SOURCES techniques/itptig_test.cpp techniques/ranking_test.cpp techniques/recurrence_test.cpp
          techniques/safety_test.cpp
  USES prover-strategy)

add_subdirectory(commands/driver)
add_subdirectory(report)
if(HALTCERT_C)
  add_subdirectory(commands/sv-comp)
endif()
