#include "prover/techniques/recurrence/targets.hpp"

#include <algorithm>

#include "prover/logic/terms.hpp"

namespace haltcert::recurrence {

Targets::Targets(Walker& walker, std::size_t surveys) {
  constexpr std::size_t most_per_node = 24;
  for (std::size_t i = 0; i < surveys; ++i) walker.survey(short_walk);
  for (auto [node, goals] : walker.goals()) {
    std::stable_sort(goals.begin(), goals.end(), [](const auto& left, const auto& right) {
      return left.cycle.size() < right.cycle.size();
    });
    goals.resize(std::min(goals.size(), most_per_node));
    for (Recurrence& goal : goals) {
      if (const std::optional<Term> states = states_of(goal.region)) {
        unite(states_, {{node, *states}});
        goals_.emplace_back(std::move(goal), *states);
      }
    }
  }
}

Finding Targets::witness(const Task& task, const ConcretePath& stem) const {
  for (const auto& [goal, states] : goals_) {
    if (goal.region.from == stem.back().to.node && holds_at(states, stem.back().to.values)) {
      if (Finding found = lasso_witness(task, stem, goal)) return found;
    }
  }
  return std::nullopt;
}

}  // namespace haltcert::recurrence
