haltcert_library(prover-strategy
  SOURCES cheap_steps.cpp portfolio.cpp proof_tree.cpp scheduler.cpp search.cpp step_check.cpp
          techniques.cpp views.cpp
  USES certifier-smt prover-itptig prover-ranking prover-recurrence)
