haltcert_library(prover-driver
  SOURCES attempt.cpp messages.cpp prove.cpp
  USES certifier-client prover-strategy fmt::fmt)
