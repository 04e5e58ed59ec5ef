haltcert_library(prover-itptig
  SOURCES explorer.cpp itptig.cpp loop.cpp path.cpp predicates.cpp problem.cpp proofs.cpp ranks.cpp
          transition_invariant.cpp
  USES prover-recurrence prover-safety)
