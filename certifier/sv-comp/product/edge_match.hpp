// Which rules an edge of a GraphML witness stands for. The format speaks of the edges of its
// producer's control-flow automaton, and no two tools cut a program into edges alike.
#pragma once

#include <cstddef>
#include <set>

#include "certifier/sv-comp/product/source.hpp"

namespace haltcert::svcomp {

struct EdgeMatch {
  // For an edge with `control`, the rules of both branches. Empty if the edge is about something
  // that has no rule, such as a global declaration or the entry into main.
  std::set<std::size_t> rules;
  // Those of them that the edge may or may not mean: tests, on a line that holds more.
  std::set<std::size_t> doubtful;
  bool is_dead = false;  // It has no rules because it is about code that no run reaches.
};

EdgeMatch match_edge(const Source& source, const GraphEdge& edge);

// The rules that begin a turn, if the innermost statement around the edge's line is a loop.
std::set<std::size_t> turns_of_loop_around(const Source& source, const GraphEdge& edge);

// The last condition that the rule decides on the edge's lines, if any.
const SourceEvent* decision_of(const RuleInfo& rule, const GraphEdge& edge);

bool gives_result(const SourceEvent& event);

}  // namespace haltcert::svcomp
