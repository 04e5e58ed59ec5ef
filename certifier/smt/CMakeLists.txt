haltcert_library(certifier-smt
  SOURCES discharge.cpp query.cpp solver.cpp
  USES obligations)
