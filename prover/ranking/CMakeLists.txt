haltcert_library(prover-ranking
  SOURCES descent.cpp farkas.cpp guess.cpp predicates.cpp rank.cpp split.cpp techniques.cpp
  USES prover-invariants prover-smt)
