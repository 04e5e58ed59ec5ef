pkg_check_modules(NETTLE REQUIRED IMPORTED_TARGET GLOBAL nettle)

haltcert_library(support
  SOURCES child.cpp descendants.cpp descriptor.cpp encoding.cpp files.cpp graph.cpp interrupts.cpp
          process.cpp process_tree.cpp supervise.cpp text.cpp worker.cpp
  USES PkgConfig::NETTLE)
