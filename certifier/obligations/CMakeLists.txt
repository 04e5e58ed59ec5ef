haltcert_library(obligations
  SOURCES cutpoints.cpp nontermination.cpp obligation.cpp steps.cpp termination.cpp
  USES witness)
