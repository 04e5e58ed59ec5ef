// Can a run of the program reach a set of states?
#pragma once

#include <optional>

#include "prover/program/engines.hpp"
#include "prover/program/technique.hpp"

namespace haltcert {

// At most one of the two is set; neither is if the engine gave up.
struct Reachability {
  // Ends in a target. It begins at a successor of the entry node, which is not listed.
  std::optional<Run> run;
  // Excludes the targets and is inductive for all transitions, live or not, both in conjunction
  // with the invariants of the nodes. It is true at the nodes that it does not list.
  std::optional<StateSet> invariant;
};

// Nodes that `targets` does not list hold no target. Transitions count as their guards and updates
// state them, without side conditions, so a run is one of the user's program only if it can be
// retraced with exact transitions. `effort` is that of safety::solve.
Reachability reach(const Program& program, const StateSet& targets, SafetyEngineKind engine,
                   unsigned effort = 0);

}  // namespace haltcert
