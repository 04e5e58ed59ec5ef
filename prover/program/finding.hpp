// What a technique is given, and what it gives back.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "prover/program/program.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert {

struct Task {
  const System& system;
  const Program& program;
  const Component& component;
};

// A witness of which only the proof is filled in; the strategy adds the header and cut points.
// Nonterminating: the trace and the recurrent set. Terminating: an invariant, inductive together
// with those of the nodes, and arguments after which no live edge of the component is on a cycle.
// An edge counts as live exactly if it has a live transition.
using Finding = std::optional<Witness>;

// Values for the variables of a node.
struct State {
  NodeId node = 0;
  Valuation values;
};

// States from an initial one on, each a successor of the one before.
using Run = std::vector<State>;

// For some nodes, a formula over the Current variables of the node.
using StateSet = std::map<NodeId, Term>;

}  // namespace haltcert
