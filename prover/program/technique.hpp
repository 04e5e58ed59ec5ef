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

// The problem: can a run take the live transitions of the component for ever?
struct Task {
  const System& system;
  const Program& program;
  const Component& component;
};

struct ProofStep {
  // A witness of which only the proof is filled in; the strategy adds the header and cut points.
  // Nonterminating: the trace and the recurrent set. Terminating: an invariant, inductive together
  // with those of the nodes, and arguments that leave on cycles only the edges of `remaining`.
  Witness proof;
  // The positions of the transitions that the arguments leave live, in order, and fewer than the
  // problem has. Their components are the problems that are left.
  std::vector<std::size_t> remaining;
};

using Finding = std::optional<ProofStep>;

// Values for the variables of a node.
struct State {
  NodeId node = 0;
  Valuation values;
};

// States from an initial one on, each a successor of the one before.
using Run = std::vector<State>;

// For some nodes, a formula over the Current variables of the node.
using StateSet = std::map<NodeId, Term>;

bool contains(const StateSet& set, const State& state);
void unite(StateSet& set, const StateSet& more);

// The same terms by the names of their nodes.
TermMap by_name(const Program& program, const StateSet& terms);

// Removes those of the edges that none of the remaining transitions takes.
EmptyArgument emptied(const Program& program, Edges edges,
                      const std::vector<std::size_t>& remaining);

}  // namespace haltcert
