// One step of a lexicographic termination argument.
#pragma once

#include "prover/techniques/invariants/support.hpp"
#include "prover/techniques/ranking/farkas.hpp"

namespace haltcert {

struct RankingLimits {
  std::size_t phases = 1;
  unsigned effort = 0;  // For each call of Z3; 0 is no limit.
};

// Finds the simplest phases that bound some transitions of the component. Those are live no more,
// and what the argument rests on is added to `claims`.
std::optional<Phases> rank(Program& program, const Component& component, RankingLimits limits,
                           Claims& claims);

}  // namespace haltcert
