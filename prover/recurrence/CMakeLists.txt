haltcert_library(prover-recurrence
  SOURCES choices.cpp formulas.cpp monotone.cpp move.cpp region.cpp replay.cpp successors.cpp
          symbolic_run.cpp walk.cpp way_back.cpp
  USES prover-smt)
