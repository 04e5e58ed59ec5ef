haltcert_library(prover-export-sv-comp
  SOURCES c_expression.cpp export.cpp invariants.cpp lassos.cpp names.cpp stem.cpp steps.cpp
  USES certifier-validate prover-logic)
