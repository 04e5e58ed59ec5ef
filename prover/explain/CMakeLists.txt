find_package(fmt REQUIRED)

haltcert_library(prover-explain
  SOURCES explain.cpp notation.cpp story.cpp
  USES witness-format fmt::fmt)
