haltcert_library(prover-itptig
  SOURCES itptig.cpp loop.cpp path.cpp predicates.cpp problem.cpp proofs.cpp ranks.cpp
          safety_checker.cpp transition_invariant.cpp
  USES prover-recurrence prover-safety)
