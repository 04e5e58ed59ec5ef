// Which rules an edge of a GraphML witness stands for. The format speaks of the edges of its
// producer's control-flow automaton, and no two tools cut a program into edges alike.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>

#include "certifier/sv-comp/product/source.hpp"

namespace haltcert::svcomp {

struct EdgeMatch {
  enum class Fate : std::uint8_t {
    Matched,
    Turn,      // It is on a line that opens a loop's body, and its rules begin a turn.
    Silent,    // It is about a declaration or the entry into main, and is followed at once.
    Dead,      // No endless run passes it.
    Unplaced,  // The system does not show when a run passes it.
  };
  // For an edge with `control`, the rules of both branches.
  std::set<std::size_t> rules;
  // Those of them that the edge may or may not mean: tests, on a line that holds more.
  std::set<std::size_t> doubtful;
  Fate fate = Fate::Matched;
  std::set<std::size_t> results;  // The offsets of the calls whose value \result may be.
};

// The edge with lines, if it has only offsets. Throws InputError if the file has no such place.
GraphEdge located(const Source& source, GraphEdge edge);

EdgeMatch match_edge(const Source& source, const GraphEdge& edge);

// Each holds too if the edge does not say.
bool is_on_lines(const GraphEdge& edge, const SourceSpan& span);
bool is_at_offsets(const GraphEdge& edge, const SourceSpan& span);

// The function that the edge enters or leaves, or nothing.
const std::string& callee_of(const GraphEdge& edge);

// The last condition that the rule decides on the edge's lines, if any.
const SourceEvent* decision_of(const RuleInfo& rule, const GraphEdge& edge);

// Whether the event is the return of a value.
bool gives_result(const SourceEvent& event);

}  // namespace haltcert::svcomp
