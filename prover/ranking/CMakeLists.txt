haltcert_library(prover-ranking
  SOURCES descent.cpp farkas.cpp predicates.cpp rank.cpp split.cpp techniques.cpp
  USES prover-invariants prover-smt)
