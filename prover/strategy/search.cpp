#include "prover/strategy/search.hpp"

#include <algorithm>

#include "prover/program/log.hpp"
#include "prover/program/quantifiers.hpp"
#include "prover/strategy/cheap_steps.hpp"
#include "prover/strategy/portfolio.hpp"
#include "prover/strategy/views.hpp"
#include "prover/techniques/recurrence/techniques.hpp"

namespace haltcert {
namespace {

constexpr RankingLimits cheap_ranking{.phases = 1, .effort = 2'000'000};
constexpr double cheap_ranking_seconds = 1.5;
constexpr double cheap_invariant_seconds = 1;
constexpr double cheap_recurrence_seconds = 0.2;

// Offers the termination proof if it is complete. Accepted or not, nothing is left to try then.
bool conclude(const ProofTree& tree, const std::string& technique, const SearchListener& listener) {
  listener.progress(progress_of(tree));
  const std::optional<std::vector<ProofTree::StepId>> steps = tree.proof_of();
  if (steps) listener.offer_last(witness_of(tree, *steps), technique);
  return steps.has_value();
}

bool find_quick_lasso(const ProofTree& tree, const SearchListener& listener) {
  const Technique lasso{.name = "lasso", .run = quick_recurrence};
  const Budget budget(cheap_recurrence_seconds);
  return std::ranges::any_of(tree.open_problems(), [&](ProofTree::ProblemId id) {
    if (budget.spent()) return false;
    const Finding found = attempt(lasso, {tree.system(), tree.program(), tree.problem(id).nodes});
    return found && listener.offer(with_header(tree, found->proof), lasso.name);
  });
}

// True if the search is over.
bool try_cheap_steps(ProofTree& tree, const SearchListener& listener) {
  add_ranking_steps(tree, cheap_ranking, Budget(cheap_ranking_seconds));
  if (conclude(tree, "ranking", listener)) return true;
  add_invariant_steps(tree, Budget(cheap_invariant_seconds));
  add_ranking_steps(tree, cheap_ranking, Budget(cheap_ranking_seconds));
  return conclude(tree, "invariants", listener) || find_quick_lasso(tree, listener);
}

}  // namespace

void search(const System& system, const SearchOptions& options, const SearchListener& listener) {
  verbose() = options.verbose;
  const std::optional<System> quantifier_free = without_quantifiers(system);
  ProofTree tree(quantifier_free ? *quantifier_free : system);
  const Portfolio portfolio{techniques_for(options), options.jobs};
  if (options.engine == Engine::Auto && try_cheap_steps(tree, listener)) return;
  // SNA proves non-termination only, even of a program without cycles.
  if (options.engine != Engine::Sna && conclude(tree, portfolio.techniques[0].name, listener)) {
    return;
  }
  run_portfolio(portfolio, tree, listener);
}

}  // namespace haltcert
