// What becomes of a GraphML edge that is about no rule.
#pragma once

#include "certifier/sv-comp/product/edge_match.hpp"

namespace haltcert::svcomp {

// Throws InputError if the edge names a function that the program neither defines nor calls.
EdgeMatch match_without_rule(const Source& source, const GraphEdge& edge);

// Whether the edge's line has a `case`, or && or || outside a condition. No rule shows these.
bool may_hide_condition(const Source& source, const GraphEdge& edge);

}  // namespace haltcert::svcomp
