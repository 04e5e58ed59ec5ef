#include "prover/strategy/cheap_steps.hpp"

#include <algorithm>

#include "prover/program/log.hpp"
#include "prover/techniques/invariants/infer.hpp"

namespace haltcert {
namespace {

// The step by which the problem has lost the transitions that are live no more.
ProofTree::StepId adopt_retirement(ProofTree& tree, ProofTree::ProblemId id, const Phases& phases,
                                   Claims claims) {
  const ProofTree::Problem& problem = tree.problem(id);
  LexicographicRanking ranking{.remaining = transitions_within(tree.program(), problem.nodes)};
  for (const Functions& functions : phases) {
    StateSet& terms = ranking.functions.emplace_back();
    for (const auto& [node, function] : functions) terms[node] = to_term(function);
  }
  return tree.add_step(id,
                       ranking_step(tree.program(), problem.nodes, problem.transitions, ranking),
                       std::move(claims), ProofTree::Status::Adopted);
}

}  // namespace

void add_ranking_steps(ProofTree& tree, RankingLimits limits, const Budget& budget) {
  std::vector<ProofTree::ProblemId> queue = tree.open_problems();
  for (std::size_t i = 0; i < queue.size() && !budget.spent(); ++i) {
    Claims claims;
    if (const auto phases = rank(tree.program(), tree.problem(queue[i]).nodes, limits, claims)) {
      const auto& left = tree.step(adopt_retirement(tree, queue[i], *phases, claims)).remaining;
      queue.insert(queue.end(), left.begin(), left.end());
    }
  }
  log_step("rankings: {} problems are left", tree.open_problems().size());
}

void add_invariant_steps(ProofTree& tree, const Budget& budget) {
  const Claims all = infer_invariants(tree.program(), Precision::Basic, budget);
  for (const ProofTree::ProblemId id : tree.open_problems()) {
    Claims own;
    std::ranges::copy_if(all, std::back_inserter(own), [&](const Claim& claim) {
      return std::ranges::binary_search(tree.problem(id).transitions, claim.transition);
    });
    if (!own.empty()) adopt_retirement(tree, id, {}, std::move(own));
  }
  log_step("invariants: {} problems are left", tree.open_problems().size());
}

}  // namespace haltcert
