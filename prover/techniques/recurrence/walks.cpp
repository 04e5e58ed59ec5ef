// The techniques that consist of walks alone.
#include <algorithm>

#include "prover/techniques/recurrence/techniques.hpp"
#include "prover/techniques/recurrence/walker.hpp"

namespace haltcert {

Finding quick_recurrence(const Task& task) {
  recurrence::Walker walker(task);
  for (const std::size_t quarters : {2, 1, 3}) {
    if (Finding found = walker.walk(recurrence::short_walk * quarters / 4);
        found || walker.saw_everything()) {
      return found;
    }
  }
  return std::nullopt;
}

Finding recurrence_from(const Task& task, const Run& run) {
  const std::optional<recurrence::Trail> trail = recurrence::retrace(task.program, run);
  if (!trail) return std::nullopt;
  // First from the very state in which the run ends, then from all that its path can end in.
  for (const bool keeps_values : {true, false}) {
    recurrence::Walker walker(task);
    if (std::all_of(trail->begin(), trail->end(), [&](const recurrence::Leg& leg) {
          return keeps_values ? walker.run().extend(leg) : walker.run().extend(leg.move);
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
    walker.run().allow_any_product(number > 16 && number % 4 == 1);
    if (Finding found = walker.walk(2 * recurrence::short_walk * length);
        found || walker.saw_everything()) {
      return found;
    }
  }
}

}  // namespace haltcert
