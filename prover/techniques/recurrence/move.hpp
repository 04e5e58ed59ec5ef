// The steps of a search for an infinite run: exact transitions, and loops taken many turns at once.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "prover/program/finding.hpp"

namespace haltcert::recurrence {

struct Move;
using MovePtr = std::shared_ptr<const Move>;
using Moves = std::vector<MovePtr>;

// How much each variable, and each local of a loop's body, changes from one turn to the next.
using Velocity = Valuation;

struct Move {
  Transition relation;
  Moves body;  // Empty for a transition of the program.
  Velocity velocity;

  [[nodiscard]] bool is_loop() const { return !body.empty(); }
};

// A move and the state in which it ends.
struct Leg {
  MovePtr move;
  State to;
};

// Legs from the entry node on.
using Trail = std::vector<Leg>;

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
// a guard that holds in the first and the last turn holds in all. `velocity` must come from two
// turns in a row that change the state alike and give the residues the same arguments.
MovePtr accelerate(Moves body, const Transition& turn, const Velocity& velocity);

// How many turns of a loop lead from one state to the other.
Integer turns_between(const Move& loop, const Valuation& from, const Valuation& to);

// Finds an exact transition for each step of the run, which goes on from the end of `trail`.
std::optional<Trail> retrace(const Program& program, const Run& run, Trail trail = {});

}  // namespace haltcert::recurrence
