haltcert_library(certifier-sv-comp
  SOURCES product/automaton.cpp product/claims.cpp product/edge_match.cpp product/lasso.cpp
          product/product.cpp product/source.cpp product/trace.cpp product/waypoints.cpp
  USES c-map sv-comp-formats)
