// Techniques that share the time on the open problems of a proof tree.
#pragma once

#include <functional>
#include <vector>

#include "prover/strategy/step_check.hpp"
#include "prover/strategy/techniques.hpp"

namespace haltcert {

struct Portfolio {
  std::vector<Technique> techniques;
  std::size_t cores = 1;
  std::function<StepCheck(const ProofTree&, ProofTree::StepId, Clock::duration)> check = check_step;
};

// Returns when a witness is accepted or all techniques have given up.
void run_portfolio(const Portfolio& portfolio, ProofTree& tree, const SearchListener& listener);

}  // namespace haltcert
