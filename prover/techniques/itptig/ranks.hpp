// Where ranking functions come from: interpolants of terminating paths, and Farkas' lemma.
#pragma once

#include <optional>
#include <vector>

#include "prover/techniques/itptig/path.hpp"

namespace haltcert::itptig {

// Podelski and Rybalchenko's test (VMCAI 2004), for a feasible relation: a term without a constant
// that the relation bounds from below and makes smaller, and that none of `others` makes larger.
std::optional<Linear> find_rank(const Cube& relation, const std::vector<Cube>& others = {});

struct RankCandidates {
  std::vector<Linear> ranked;  // Each ranks a disjunct of the interpolant.
  // The terms that the other disjuncts bound from above. They decrease on a part of the relation.
  std::vector<Linear> partial;
};

// Steps 1 to 4 of TrInvGen: interpolates between the relation of a closed path and the claim that
// it ends outside the sink though it began in a state that is bound to reach the sink.
RankCandidates rank_by_interpolation(const Cube& relation, const Formula& sink);

// What the relation says about its first state.
Cube domain_of(const Cube& relation);

}  // namespace haltcert::itptig
