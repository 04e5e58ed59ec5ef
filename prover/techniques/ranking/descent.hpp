// Lexicographic rankings, with case splits wherever they get stuck.
#pragma once

#include <optional>
#include <vector>

#include "prover/techniques/invariants/infer.hpp"
#include "prover/techniques/ranking/predicates.hpp"
#include "prover/techniques/ranking/rank.hpp"

namespace haltcert {

// Rankings that, applied in a row, leave no live step. A function that is not listed is 0.
struct Descent {
  std::vector<StateSet> rankings;
  StateSet invariant;  // Inductive on its own.
};

struct DescentPlan {
  Precision precision = Precision::Basic;
  RankingLimits limits;
  std::vector<std::vector<PredicateKind>> splits;  // What each round of refinement splits on.
  std::size_t most_cells = 0;                      // Per node and round.
  std::size_t most_transitions = 0;                // That a round may add.
};

std::optional<Descent> find_descent(Program program, const DescentPlan& plan);

}  // namespace haltcert
