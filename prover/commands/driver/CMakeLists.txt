haltcert_library(prover-driver
  SOURCES attempt.cpp child.cpp interrupts.cpp process_tree.cpp
          prove.cpp supervise.cpp
  USES certifier-client prover-strategy fmt::fmt)
