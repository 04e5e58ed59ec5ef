#include "prover/techniques/ranking/linear_ranking.hpp"

#include <set>

#include "prover/logic/fourier_motzkin.hpp"

namespace haltcert {
namespace {

// The variables that the guards of these transitions depend on, now or after some of them.
std::map<NodeId, std::set<Var>> cone_of_influence(const Program& program,
                                                  const std::vector<std::size_t>& within) {
  std::map<NodeId, std::set<Var>> variables;
  for (bool grown = true; std::exchange(grown, false);) {
    for (const std::size_t position : within) {
      const Transition& transition = program.transitions[position];
      const auto note = [&](const Linear& term) {
        for (const auto& [var, coefficient] : term.monomials()) {
          grown |= is_current(var) && variables[transition.from].insert(var).second;
        }
      };
      for (const Constraint& constraint : transition.guard) note(constraint.term);
      for (const Var var : std::set(variables[transition.to])) note(transition.updates.at(var));
    }
  }
  return variables;
}

}  // namespace

RankingProblem ranking_problem(const Program& program, const Component& component) {
  const std::vector<std::size_t> within = transitions_within(program, component);
  RankingProblem problem{.variables = cone_of_influence(program, within)};
  std::map<NodeId, Cube> invariants;
  for (const NodeId node : component) {
    const std::set<Var>& variables = problem.variables[node];
    const auto matters = [&](Var var) { return variables.contains(var); };
    invariants[node] = project_convex(program.nodes[node].invariant, matters).value_or(Cube());
  }
  for (const std::size_t position : within) {
    const Transition& transition = program.transitions[position];
    Cube premise = invariants.at(transition.from) + transition.guard;
    normalise(premise);
    problem.edges.push_back({transition.from, transition.to, premise, transition.updates});
  }
  return problem;
}

}  // namespace haltcert
