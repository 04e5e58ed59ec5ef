#include "prover/strategy/techniques.hpp"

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

std::vector<Technique> techniques_for(const SearchOptions& options) {
  if (options.engine != Engine::Auto) return {paper_algorithm(options)};
  return {
      {"multiphase", 2, multiphase_ranking, false},
      {"acceleration", 2, accelerated_lasso},
      {"case-split", 3, case_split_ranking, false},
      {"itptig+", 3, steering_itptig(options.safety)},
      {"polynomial", 1, polynomial_ranking},
      {"remainders", 0.5, remainder_ranking},
      {"unrolling", 1, unrolled_lasso},
      {"sampling", 1, sampled_recurrence},
      {"pre-images", 0.5, preimage_fixpoint},
      {"safe-stem", 0.5, lasso_by_safety},
  };
}

}  // namespace haltcert
