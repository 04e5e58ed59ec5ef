// Conditions that may tell the phases of a loop apart.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "prover/program/program.hpp"

namespace haltcert {

enum class PredicateKind : std::uint8_t {
  Guards,       // What enables the transitions that leave a node.
  AllGuards,    // The same for all nodes of its component.
  Arrivals,     // What holds after a transition into it.
  Trends,       // Whether a transition moves the term of a guard up or down.
  Signs,        // Whether a variable is negative, zero or positive.
  Comparisons,  // Which of two guards is nearer to failing.
};

// For each node, terms t that stand for the question `t >= 0`, the most promising first.
using Predicates = std::map<NodeId, std::vector<Linear>>;

// For the nodes on live cycles.
Predicates find_predicates(const Program& program, const std::vector<PredicateKind>& kinds);

}  // namespace haltcert
