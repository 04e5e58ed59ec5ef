// All four run the same search for a lexicographic ranking, by a list of ever dearer plans, on the
// program or on a transformation of it. Where no plan ranks everything, the best one is the step.
#include "prover/techniques/ranking/techniques.hpp"

#include "prover/techniques/ranking/lexicographic.hpp"
#include "prover/techniques/ranking/transformation.hpp"

namespace haltcert {
namespace {

using enum PredicateKind;
using Plans = std::vector<RankingPlan>;

const Plans multiphase_plans{{.limits = {.phases = 1}},
                             {.precision = Precision::Relational, .limits = {.phases = 5}}};

// A transformed program is already larger than the original.
const Plans transformed_plans{{.limits = {.phases = 4, .effort = 2'000'000}},
                              {.precision = Precision::Relational,
                               .limits = {.phases = 3, .effort = 2'000'000},
                               .splits = {{Guards, Signs}},
                               .most_cells = 6,
                               .most_transitions = 200}};

const Plans case_split_sizes{
    {.limits = {.phases = 1, .effort = 300'000}, .most_cells = 4, .most_transitions = 150},
    {.limits = {.phases = 2, .effort = 1'000'000}, .most_cells = 12, .most_transitions = 500},
    {.precision = Precision::Relational,
     .limits = {.phases = 3, .effort = 5'000'000},
     .most_cells = 32,
     .most_transitions = 2000}};

const std::vector<std::vector<std::vector<PredicateKind>>> case_split_rounds{
    {{Guards}, {Guards}},
    {{Trends, Guards}, {Trends, Guards}},
    {{AllGuards, Arrivals}, {Guards}},
    {{Comparisons, Guards}, {Guards}},
    {{Signs}, {Guards}},
    {{Guards}, {Guards}, {Guards}, {Guards}, {Guards}},
};

// Keeps the ranking that leaves the fewest transitions.
class BestRanking {
 public:
  explicit BestRanking(const Task& task)
      : task_(task),
        within_(transitions_within(task.program, task.component)),
        program_(with_only_live(task.program, within_)) {}

  [[nodiscard]] const Program& program() const { return program_; }

  void try_plans(const Plans& plans) {
    try_plans(plans, {program_, [](const StateSet& terms, const Term&) { return terms; }});
  }

  void try_plans(const Plans& plans, const Transformation& transformed) {
    for (auto plan = plans.begin(); plan != plans.end() && !is_complete(); ++plan) {
      const std::size_t to_beat = best_ ? best_->remaining.size() : within_.size();
      std::optional<LexicographicRanking> found = find_ranking(transformed.program, *plan, to_beat);
      if (!found) continue;
      found->invariant = transformed.lift(found->invariant, Term::boolean(true));
      for (StateSet& functions : found->functions) {
        functions = transformed.lift(functions, Term::numeral(0));
      }
      best_ = std::move(found);
    }
  }

  [[nodiscard]] bool is_complete() const { return best_ && best_->remaining.empty(); }

  [[nodiscard]] Finding step() const {
    return best_ ? Finding(ranking_step(program_, task_.component, within_, *best_)) : std::nullopt;
  }

 private:
  const Task& task_;
  std::vector<std::size_t> within_;
  Program program_;
  std::optional<LexicographicRanking> best_;
};

}  // namespace

Finding multiphase_ranking(const Task& task) {
  BestRanking best(task);
  best.try_plans(multiphase_plans);
  return best.step();
}

Finding case_split_ranking(const Task& task) {
  BestRanking best(task);
  for (RankingPlan plan : case_split_sizes) {
    for (const auto& rounds : case_split_rounds) {
      plan.splits = rounds;
      best.try_plans({plan});
    }
    // The larger sizes are better spent on what this one has left.
    if (Finding step = best.step()) return step;
  }
  return std::nullopt;
}

Finding polynomial_ranking(const Task& task) {
  BestRanking best(task);
  if (const auto transformed = with_monomials(best.program(), task.component)) {
    best.try_plans(transformed_plans, *transformed);
  }
  return best.step();
}

Finding remainder_ranking(const Task& task) {
  BestRanking best(task);
  for (const Congruence& congruence : find_congruences(best.program())) {
    if (best.is_complete()) break;
    best.try_plans(transformed_plans, by_remainders(best.program(), congruence));
  }
  return best.step();
}

}  // namespace haltcert
