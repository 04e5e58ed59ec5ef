#include "prover/commands/sv-comp/validate/safety.hpp"

#include "prover/strategy/cheap_steps.hpp"
#include "prover/strategy/views.hpp"
#include "prover/techniques/recurrence/way_back.hpp"
#include "prover/techniques/safety/reachability.hpp"

namespace haltcert::svcomp {

void search_by_safety(const System& system, const SearchOptions& options,
                      const SearchListener& listener) {
  constexpr RankingLimits single_functions{1, 20'000'000};
  constexpr double invariant_seconds = 1;
  ProofTree tree(system);
  add_invariant_steps(tree, Budget(invariant_seconds));
  add_ranking_steps(tree, single_functions, Budget());
  const Program& program = tree.program();
  const std::vector<ProofTree::ProblemId> spins = tree.open_problems();
  StateSet targets;
  for (const ProofTree::ProblemId spin : spins) {
    if (tree.problem(spin).nodes.size() > 1) return;
    targets[tree.problem(spin).nodes.front()] = Term::boolean(true);
  }
  const Reachability result =
      spins.empty() ? Reachability{{}, StateSet()} : reach(program, targets, options.safety);
  if (result.run) {
    const Finding run = nontermination_witness(system, program, *result.run,
                                               {{result.run->back().node, Term::boolean(true)}});
    if (run) listener.offer_last(with_header(tree, run->proof), "safety");
  }
  if (!result.invariant) return;
  for (const ProofTree::ProblemId spin : spins) {
    const Witness unreached{
        .invariant = by_name(program, *result.invariant),
        .arguments = {emptied(program, edges_of(program, tree.problem(spin).transitions), {})}};
    tree.add_step(spin, {unreached, {}}, std::nullopt, ProofTree::Status::Adopted);
  }
  listener.offer_last(witness_of(tree, tree.proof_of().value()), "safety");
}

}  // namespace haltcert::svcomp
