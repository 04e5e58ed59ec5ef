haltcert_library(prover-export-sv-comp
  SOURCES c_expression.cpp export.cpp invariants.cpp lassos.cpp stem.cpp
  USES prover-validate)
