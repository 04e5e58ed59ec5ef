// The techniques that consist of walks alone. A walk follows one path symbolically, takes loops
// many turns at a time, and stops at a cycle whose guards never get closer to failing. Walks
// restart with other heuristics, since no one order of the branches suits all programs.
#include <algorithm>
#include <array>

#include "prover/techniques/recurrence/techniques.hpp"
#include "prover/techniques/recurrence/walker.hpp"

namespace haltcert {

namespace {

constexpr std::array<std::size_t, 3> quick_walks{125, 62, 187};
constexpr std::size_t shortest_accelerated_walk = 2 * recurrence::short_walk;
// After so many walks, every so many may multiply any two values.
constexpr std::size_t walks_before_products = 16;
constexpr std::size_t walks_per_product_walk = 4;

}  // namespace

Finding quick_recurrence(const Task& task) {
  recurrence::Walker walker(task);
  for (const std::size_t work : quick_walks) {
    if (Finding found = walker.walk(work); found || walker.saw_everything()) {
      return found;
    }
  }
  return std::nullopt;
}

Finding recurrence_from(const Task& task, const Run& run) {
  const std::optional<recurrence::ConcretePath> path = recurrence::retrace(task.program, run);
  if (!path) return std::nullopt;
  // First from the very state in which the run ends, then from all that its path can end in.
  for (const bool keeps_values : {true, false}) {
    recurrence::Walker walker(task);
    if (std::ranges::all_of(*path, [&](const recurrence::ConcreteStep& step) {
          return keeps_values ? walker.run().extend(step) : walker.run().extend(step.move);
        })) {
      if (Finding found = walker.walk(recurrence::short_walk)) return found;
    }
  }
  return std::nullopt;
}

Finding accelerated_lasso(const Task& task) {
  recurrence::Walker walker(task);
  for (std::size_t number = 1;; ++number) {
    // The lowest set bit: 1 2 1 4 1 2 1 8, so that walks of each length get the same share.
    const std::size_t length = number & (~number + 1);
    walker.run().allow_any_product(number > walks_before_products &&
                                   number % walks_per_product_walk == 1);
    if (Finding found = walker.walk(shortest_accelerated_walk * length);
        found || walker.saw_everything()) {
      return found;
    }
  }
}

}  // namespace haltcert
