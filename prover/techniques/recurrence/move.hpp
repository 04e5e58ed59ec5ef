// The steps of a search for an infinite run: exact transitions, and loops taken many turns at once.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "prover/program/technique.hpp"

namespace haltcert::recurrence {

struct Move;
using MovePtr = std::shared_ptr<const Move>;
using Moves = std::vector<MovePtr>;

// How much each variable, and each local of a loop's body, changes from one turn to the next.
using Stride = Valuation;

struct Move {
  Transition relation;
  Moves body;  // Empty for a transition of the program.
  Stride stride;

  [[nodiscard]] bool is_loop() const { return !body.empty(); }
};

// A move and the state in which it ends.
struct ConcreteStep {
  MovePtr move;
  State to;
};

// Steps from the entry node on.
using ConcretePath = std::vector<ConcreteStep>;

// The exact transitions that lie on a path to the component, by the node that they leave.
struct MoveGraph {
  MoveGraph(const Program& program, const Component& component);

  // Whether the move may be part of an infinite run that stays in the component.
  [[nodiscard]] bool may_recur(const Move& move) const;

  std::vector<Moves> leaving;
  std::vector<std::size_t> distance;  // From each node to the component.
};

std::optional<Transition> chain(const Moves& moves);

// One or more turns of `body`, whose chain is `turn`, along a straight line. A cube is convex, so
// a guard that holds in the first and the last turn holds in all. `stride` must come from two
// turns in a row that change the state alike and give the side conditions the same arguments.
MovePtr accelerate(Moves body, const Transition& turn, const Stride& stride);

// How many turns of a loop lead from one state to the other.
Integer turns_between(const Move& loop, const Valuation& from, const Valuation& to);

// Finds an exact transition for each step of the run, which goes on from the end of `path`.
std::optional<ConcretePath> retrace(const Program& program, const Run& run, ConcretePath path = {});

}  // namespace haltcert::recurrence
