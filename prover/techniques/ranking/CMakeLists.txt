haltcert_library(prover-ranking
  SOURCES descent.cpp farkas.cpp guess.cpp monomials.cpp polynomial.cpp predicates.cpp rank.cpp
          remainders.cpp split.cpp techniques.cpp
  USES prover-invariants)
