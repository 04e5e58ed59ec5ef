haltcert_library(systems
  SOURCES ari_reader.cpp ari_writer.cpp c_reader.cpp equalities.cpp koat_reader.cpp
          koat_tokens.cpp load.cpp names.cpp normal_form.cpp smt2_reader.cpp system.cpp
  USES terms)
