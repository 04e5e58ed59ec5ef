// Lexicographic rankings, with case splits wherever they get stuck.
#pragma once

#include <optional>
#include <vector>

#include "prover/techniques/invariants/infer.hpp"
#include "prover/techniques/ranking/predicates.hpp"
#include "prover/techniques/ranking/rank.hpp"

namespace haltcert {

struct RankingPlan {
  Precision precision = Precision::Basic;
  RankingLimits limits;
  std::vector<std::vector<PredicateKind>> splits;  // What each round of refinement splits on.
  std::size_t most_cells = 0;                      // Per node and round.
  std::size_t most_transitions = 0;                // That a round may add.
};

// A ranking that leaves fewer than `to_beat` transitions live, counted by their origin. Its
// invariant is inductive on its own.
std::optional<LexicographicRanking> find_ranking(Program program, const RankingPlan& plan,
                                                 std::size_t to_beat);

}  // namespace haltcert
