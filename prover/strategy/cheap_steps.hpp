// The steps that are taken in the search's own process. Nothing can interrupt them, so each is
// bounded. They are linear arguments that no other technique could better, and are adopted at once.
#pragma once

#include "prover/program/budget.hpp"
#include "prover/strategy/proof_tree.hpp"
#include "prover/techniques/ranking/rank.hpp"

namespace haltcert {

// Ranks transitions until no open problem yields or the budget is spent.
void add_ranking_steps(ProofTree& tree, RankingLimits limits, const Budget& budget);

// Strengthens the invariants, and takes the transitions that they rule out from the open problems.
void add_invariant_steps(ProofTree& tree, const Budget& budget);

}  // namespace haltcert
