#include "prover/strategy/techniques.hpp"

#include "prover/ranking/techniques.hpp"
#include "prover/recurrence/techniques.hpp"
#include "witness-format/error.hpp"

namespace haltcert {
std::vector<Technique> techniques_for(const SearchOptions& options) {
  if (options.engine != Engine::Auto) {
    throw InputError("this engine is not built in");
  }
  return {
      {"multiphase", 2, multiphase_ranking, false},
      {"acceleration", 2, accelerated_lasso},
      {"sampling", 1, sampled_recurrence},
      {"pre-images", 0.5, preimage_fixpoint},
      {"unrolling", 1, unrolled_lasso},
      {"safe-stem", 0.5, lasso_by_safety},
      {"case-split", 3, case_split_ranking, false},
  };
}

}  // namespace haltcert
