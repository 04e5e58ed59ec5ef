haltcert_library(prover-ranking
  SOURCES guess.cpp lexicographic.cpp monomials.cpp polynomial.cpp predicates.cpp
          rank.cpp remainders.cpp split.cpp techniques.cpp
  USES prover-invariants)
