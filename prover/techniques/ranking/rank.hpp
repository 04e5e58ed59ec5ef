// One step of a lexicographic termination argument: a function that no transition raises, and that
// some lower while it is not negative, shows that those are taken finitely often.
#pragma once

#include "prover/logic/rank_synthesis.hpp"
#include "prover/techniques/invariants/support.hpp"

namespace haltcert {

struct RankingLimits {
  std::size_t phases = 1;
  unsigned effort = 0;  // For each call of Z3; 0 is no limit.
};

// Finds the simplest phases that bound some transitions of the component. Those are live no more,
// and what the argument rests on is added to `claims`.
std::optional<Phases> rank(Program& program, const Component& component, RankingLimits limits,
                           Claims& claims);

struct LexicographicRanking {
  std::vector<StateSet> functions;  // Applied in a row. One that is not listed is 0.
  StateSet invariant;
  std::vector<std::size_t> remaining;  // The transitions that stay live.
};

// The ranking as a step for the problem whose transitions were `before`.
ProofStep ranking_step(const Program& program, const Component& component,
                       const std::vector<std::size_t>& before, const LexicographicRanking& ranking);

}  // namespace haltcert
