haltcert_library(prover-strategy
  SOURCES proof.cpp scheduler.cpp search.cpp techniques.cpp
  USES prover-ranking prover-recurrence prover-itptig)
