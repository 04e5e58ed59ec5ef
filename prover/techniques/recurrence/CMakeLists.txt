haltcert_library(prover-recurrence
  SOURCES closed_set.cpp hull.cpp monotone.cpp move.cpp policy.cpp preimage_fixpoint.cpp region.cpp
          replay.cpp sampled_recurrence.cpp successors.cpp symbolic_run.cpp walker.cpp walks.cpp
          way_back.cpp
  USES prover-safety)
