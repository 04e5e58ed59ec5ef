#include "prover/strategy/techniques.hpp"

#include "prover/logic/bridge.hpp"
#include "prover/program/log.hpp"
#include "prover/techniques/itptig/itptig.hpp"
#include "prover/techniques/ranking/techniques.hpp"
#include "prover/techniques/recurrence/techniques.hpp"

namespace haltcert {
namespace {

Technique paper_algorithm(const SearchOptions& options) {
  static const std::map<Engine, std::string> names{
      {Engine::ItpTigPlus, "itptig+"}, {Engine::ItpTig, "itptig"}, {Engine::Sna, "sna"}};
  return {names.at(options.engine), 1, [options](const Task& task) {
            return run_itptig(task, {options.engine, options.safety});
          }};
}

// The states that ItpTig+ cannot cover are the likeliest beginnings of an infinite run.
std::function<Finding(const Task&)> steering_itptig(SafetyEngineKind safety) {
  return [safety](const Task& task) {
    const auto on_uncovered = [&](const Run& run) { return recurrence_from(task, run); };
    return run_itptig(task, {Engine::ItpTigPlus, safety, on_uncovered});
  };
}

}  // namespace

Finding attempt(const Technique& technique, const Task& task) {
  try {
    return technique.run(task);
  } catch (const GaveUp& reason) {
    log_step("{}: {}", technique.name, reason.what());
    return std::nullopt;
  }
}

std::vector<Technique> techniques_for(const SearchOptions& options) {
  if (options.engine != Engine::Auto) return {paper_algorithm(options)};
  return {
      {.name = "multiphase", .share = 2, .run = multiphase_ranking, .uses_node_invariants = false},
      {.name = "acceleration", .share = 3, .run = accelerated_lasso, .proves_termination = false},
      {.name = "case-split", .share = 3, .run = case_split_ranking, .uses_node_invariants = false},
      {.name = "itptig+", .share = 3, .run = steering_itptig(options.safety)},
      {.name = "polynomial", .share = 1, .run = polynomial_ranking},
      {.name = "remainders", .share = 0.5, .run = remainder_ranking},
      {.name = "sampling", .share = 1, .run = sampled_recurrence, .proves_termination = false},
      {.name = "pre-images", .share = 0.5, .run = preimage_fixpoint, .proves_termination = false},
  };
}

}  // namespace haltcert
