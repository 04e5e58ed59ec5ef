#include "prover/techniques/ranking/rank.hpp"

#include <algorithm>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/logic/simplex.hpp"
#include "prover/program/slice.hpp"
#include "prover/techniques/ranking/guess.hpp"

namespace haltcert {
namespace {

// A function needs only the variables that the component's own guards depend on.
RankingProblem ranking_problem(const Program& program, const Component& component) {
  const std::vector<std::size_t> within = transitions_within(program, component);
  const std::vector<std::vector<Var>> relevant = cone_of_influence(program, within);
  RankingProblem problem;
  std::map<NodeId, Cube> invariants;
  for (const NodeId node : component) {
    problem.variables[node] = {relevant[node].begin(), relevant[node].end()};
    const auto matters = [&](Var var) { return problem.variables[node].contains(var); };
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

// Follows the checker through the phases. Gives whether a step of the transition stays live, or
// nothing if it may raise a phase.
std::optional<bool> survives(const Program& program, std::size_t position, const Phases& phases,
                             Claims& claims) {
  const Transition& transition = program.transitions[position];
  const Cube known = premise(program, transition);
  Cube left;  // Holds for the steps that are still live.
  for (const Functions& functions : phases) {
    const Linear& before = functions.at(transition.from);
    const Linear fall = before - functions.at(transition.to).substitute(transition.updates);
    const Cube raised = left + Cube{below_zero(fall)};
    const Cube not_lowered = left + Cube{{-fall}};
    if (!is_feasible(known + not_lowered)) {
      claims.push_back({position, not_lowered});
      left.push_back(below_zero(before));
      if (!is_feasible(known + left)) {
        claims.push_back({position, left});
        return false;
      }
    } else if (!is_feasible(known + raised)) {
      claims.push_back({position, raised});
    } else {
      return std::nullopt;
    }
  }
  return true;
}

bool retire_ranked(Program& program, const Component& component, const Phases& phases,
                   Claims& claims) {
  Claims added;
  std::vector<std::size_t> ranked;
  for (const std::size_t position : transitions_within(program, component)) {
    const std::optional<bool> stays = survives(program, position, phases, added);
    if (!stays) return false;
    if (!*stays) ranked.push_back(position);
  }
  for (const std::size_t position : ranked) program.transitions[position].live = false;
  if (!ranked.empty()) claims.insert(claims.end(), added.begin(), added.end());
  return !ranked.empty();
}

}  // namespace

std::optional<Phases> rank(Program& program, const Component& component, RankingLimits limits,
                           Claims& claims) {
  if (std::optional<Phases> phases = guess_ranking(program, component);
      phases && retire_ranked(program, component, *phases, claims)) {
    return phases;
  }
  RankingProblem problem = ranking_problem(program, component);
  for (; problem.phases <= limits.phases; ++problem.phases) {
    for (const bool shared : {true, false}) {
      if (shared && component.size() == 1) continue;
      problem.shares_coefficients = shared;
      std::optional<Phases> phases = rank_some_edge(problem, limits.effort);
      if (phases && retire_ranked(program, component, *phases, claims)) return phases;
    }
  }
  return std::nullopt;
}

ProofStep ranking_step(const Program& program, const Component& component,
                       const std::vector<std::size_t>& before,
                       const LexicographicRanking& ranking) {
  Witness proof{.invariant = by_name(program, ranking.invariant)};
  for (const StateSet& functions : ranking.functions) {
    StateSet total;
    for (const NodeId node : component) {
      total[node] = functions.contains(node) ? functions.at(node) : Term::numeral(0);
    }
    proof.arguments.emplace_back(
        RankingArgument{names_of(program, component), by_name(program, total)});
  }
  if (EmptyArgument empty = emptied(program, edges_of(program, before), ranking.remaining);
      !empty.edges.empty()) {
    proof.arguments.emplace_back(std::move(empty));
  }
  return {std::move(proof), ranking.remaining};
}

}  // namespace haltcert
