// SNA, ItpTig and ItpTig+ of Britikov, Blicha, Fedyukovich and Sharygina; see docs/algorithm.md.
#pragma once

#include <functional>

#include "prover/program/engines.hpp"
#include "prover/program/technique.hpp"

namespace haltcert {

struct ItpTigOptions {
  Engine engine = Engine::ItpTigPlus;  // Auto means ItpTig+.
  SafetyEngineKind safety = SafetyEngineKind::Pdr;
  // If set, it is called with runs to states that the transition invariant does not cover.
  // A finding that it returns ends the search.
  std::function<Finding(const Run&)> on_uncovered;
};

// Decides whether a run can stay in the task's component for ever. May itself run for ever.
Finding run_itptig(const Task& task, const ItpTigOptions& options);

}  // namespace haltcert
