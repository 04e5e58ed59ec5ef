// The safety engine's search for a stem, which works backwards from the recurrent sets.
#include "prover/techniques/recurrence/targets.hpp"
#include "prover/techniques/recurrence/techniques.hpp"
#include "prover/techniques/safety/reachability.hpp"

namespace haltcert {

Finding lasso_by_safety(const Task& task) {
  constexpr std::size_t most_surveys = 64;
  Program exact = task.program;
  std::erase_if(exact.transitions, [](const Transition& transition) { return !transition.exact; });
  recurrence::Walker walker(task);
  for (std::size_t surveys = 4; surveys <= most_surveys; surveys *= 4) {
    const recurrence::Targets targets(walker, surveys);
    if (targets.states().empty()) continue;
    const std::optional<Run> run = reach(exact, targets.states(), SafetyEngineKind::Pdr).run;
    const auto stem = run ? recurrence::retrace(exact, *run) : std::nullopt;
    if (Finding found = stem ? targets.witness(task, *stem) : std::nullopt) return found;
  }
  return std::nullopt;
}

}  // namespace haltcert
