haltcert_library(certifier-client
  SOURCES client.cpp input.cpp statement.cpp
  USES witness)
