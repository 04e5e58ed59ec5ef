haltcert_library(prover-driver
  SOURCES attempt.cpp interrupts.cpp messages.cpp process_tree.cpp prove.cpp supervise.cpp
  USES certifier-client prover-strategy fmt::fmt)
