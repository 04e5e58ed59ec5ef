#include "prover/commands/sv-comp/validate/safety.hpp"

#include "prover/strategy/proof.hpp"
#include "prover/techniques/recurrence/way_back.hpp"
#include "prover/techniques/safety/reachability.hpp"

namespace haltcert::svcomp {

void search_by_safety(const System& system, const SearchOptions& options,
                      const SearchListener& listener) {
  constexpr RankingLimits single_functions{1, 20'000'000};
  constexpr double invariant_seconds = 1;
  Proof proof(system);
  proof.strengthen_invariants(Budget(invariant_seconds));
  proof.rank_components(single_functions, Budget());
  const Program& program = proof.program();
  const std::vector<Component> spins = live_components(program);
  StateSet targets;
  for (const Component& spin : spins) {
    if (spin.size() > 1) return;
    targets[spin.front()] = Term::boolean(true);
  }
  const Reachability result =
      spins.empty() ? Reachability{{}, StateSet()} : reach(program, targets, options.safety);
  if (result.run) {
    const Finding run = nontermination_witness(system, program, *result.run,
                                               {{result.run->back().node, Term::boolean(true)}});
    if (run) listener.offer_last(proof.complete(*run), "safety");
  }
  if (!result.invariant) return;
  for (const Component& spin : spins) {
    const std::string& name = program.nodes[spin.front()].name;
    Witness part{.arguments = {EmptyArgument{{{name, name}}}}};
    for (const auto& [node, formula] : *result.invariant) {
      if (node != Program::entry) part.invariant[program.nodes[node].name] = formula;
    }
    proof.adopt(spin, part, true);
  }
  listener.offer_last(proof.termination_witness(), "safety");
}

}  // namespace haltcert::svcomp
