haltcert_library(prover-driver
  SOURCES attempt.cpp checker.cpp child.cpp interrupts.cpp process_tree.cpp
          prove.cpp supervise.cpp
  USES prover-strategy witness fmt::fmt)
