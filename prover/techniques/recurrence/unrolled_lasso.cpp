// Bounded model checking for a stem. Unlike a walk, it weighs all paths of a length at once.
// Its targets are the recurrent sets of cycles that walks have found, and any state that repeats.
#include <algorithm>

#include "prover/program/log.hpp"
#include "prover/techniques/recurrence/targets.hpp"
#include "prover/techniques/recurrence/techniques.hpp"
#include "prover/techniques/recurrence/unrolling.hpp"

namespace haltcert {
namespace recurrence {
namespace {

constexpr std::size_t most_unrolled_loops = 60;
constexpr std::size_t surveys_per_scale = 3;
constexpr std::size_t depth_per_scale = 12;
constexpr std::size_t largest_effort_scale = 1000;

// The path ends in a state that it was in before.
Finding repetition_witness(const Task& task, const ConcretePath& path) {
  const State& last = path.back().to;
  const auto first_visit = std::find_if(path.begin(), path.end(), [&](const ConcreteStep& step) {
    return step.to.node == last.node && step.to.values == last.values;
  });
  Recurrence recurrence{{}, region_of(last)};
  for (auto step = first_visit + 1; step != path.end(); ++step)
    recurrence.cycle.push_back(step->move);
  return lasso_witness(task, {path.begin(), first_visit + 1}, recurrence);
}

Moves shortest_loops(Moves loops) {
  std::stable_sort(loops.begin(), loops.end(), [](const MovePtr& left, const MovePtr& right) {
    return left->body.size() < right->body.size();
  });
  loops.resize(std::min(loops.size(), most_unrolled_loops));
  return loops;
}

// The depth, the effort and the number of cycles considered all grow with `scale`.
Finding unroll(const Task& task, Walker& walker, std::size_t scale) {
  const Targets targets(walker, surveys_per_scale * scale);
  Unrolling runs(task.program, walker.graph(), shortest_loops(walker.loops()),
                 query_effort * static_cast<unsigned>(std::min(scale, largest_effort_scale)));
  const std::size_t deepest = depth_per_scale * scale;
  log_step("recurrence: unrolling {} moves deep", deepest);
  for (std::size_t depth = 0; depth < deepest && runs.deepen(); ++depth) {
    const std::optional<ConcretePath> stem = runs.path_into(targets.states());
    if (Finding found = stem ? targets.witness(task, *stem) : std::nullopt) return found;
    const std::optional<ConcretePath> lasso = runs.path_with_repetition();
    if (Finding found = lasso ? repetition_witness(task, *lasso) : std::nullopt) return found;
  }
  return std::nullopt;
}

}  // namespace
}  // namespace recurrence

Finding unrolled_lasso(const Task& task) {
  recurrence::Walker walker(task);
  for (std::size_t scale = 1;; scale *= 2) {
    // The walk learns the loops that lie before the component.
    if (Finding found = walker.walk(recurrence::short_walk * scale);
        found || walker.saw_everything()) {
      return found;
    }
    if (Finding found = recurrence::unroll(task, walker, scale)) return found;
  }
}

}  // namespace haltcert
