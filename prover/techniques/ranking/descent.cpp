#include "prover/techniques/ranking/descent.hpp"

#include <algorithm>
#include <set>

#include "prover/program/log.hpp"
#include "prover/techniques/ranking/split.hpp"
#include "support/graph.hpp"

namespace haltcert {
namespace {

// The witness cannot name the cells of a node, so it cannot say that a step between two of their
// components is on no cycle. A ranking by constants says the same.
void rank_steps_between_components(Program& program, Descent& descent) {
  Graph graph(program.nodes.size());
  for (const Transition& transition : program.transitions) {
    if (transition.live) graph[transition.from].push_back(transition.to);
  }
  const auto components = strong_components(graph);
  std::vector<int> height(graph.size(), -1);
  StateSet ranking;
  for (auto component = components.rbegin(); component != components.rend(); ++component) {
    int level = 0;
    for (const NodeId node : *component) {
      for (const NodeId successor : graph[node]) level = std::max(level, height[successor] + 1);
    }
    for (const NodeId node : *component) {
      height[node] = level;
      if (level > 0) ranking[node] = Term::numeral(level);
    }
  }
  for (Transition& transition : program.transitions) {
    transition.live = transition.live && height[transition.from] == height[transition.to];
  }
  if (!ranking.empty()) descent.rankings.push_back(std::move(ranking));
}

// No live step joins two components, so all can be ranked in the same arguments.
bool rank_each_component(Program& program, RankingLimits limits, std::set<Component>& stuck,
                         Descent& descent, Claims& claims) {
  const std::size_t first = descent.rankings.size();
  for (const Component& component : live_components(program)) {
    const std::optional<Phases> phases =
        stuck.contains(component) ? std::nullopt : rank(program, component, limits, claims);
    if (!phases) {
      stuck.insert(component);
      continue;
    }
    descent.rankings.resize(std::max(descent.rankings.size(), first + phases->size()));
    for (std::size_t i = 0; i < phases->size(); ++i) {
      for (const auto& [node, function] : (*phases)[i]) {
        descent.rankings[first + i][node] = to_term(function);
      }
    }
  }
  return descent.rankings.size() > first;
}

void conjoin(StateSet& invariant, const StateSet& more) {
  for (const auto& [node, term] : more) invariant[node] = conjunction({invariant[node], term});
}

std::optional<Descent> descend(Program& program, const DescentPlan& plan, std::size_t round) {
  Descent descent;
  Claims claims = infer_invariants(program, plan.precision);
  std::set<Component> stuck;
  do {
    rank_steps_between_components(program, descent);
  } while (rank_each_component(program, plan.limits, stuck, descent, claims));
  log_step("rankings: round {}, {} nodes, {} transitions, {} components left", round,
           program.nodes.size(), program.transitions.size(), stuck.size());
  if (!stuck.empty()) {
    if (round == plan.splits.size()) return std::nullopt;
    const Refinement refinement(program, find_predicates(program, plan.splits[round]),
                                plan.most_cells);
    std::optional<Program> refined = refinement.refined(plan.most_transitions, claims);
    const std::optional<Descent> rest = refined ? descend(*refined, plan, round + 1) : std::nullopt;
    if (!rest) return std::nullopt;
    for (const StateSet& ranking : rest->rankings) {
      descent.rankings.push_back(refinement.lift(ranking, Term::numeral(0)));
    }
    descent.invariant = refinement.lift(rest->invariant, Term::boolean(true));
  }
  conjoin(descent.invariant, support(program, claims));
  return descent;
}

}  // namespace

std::optional<Descent> find_descent(Program program, const DescentPlan& plan) {
  return descend(program, plan, 0);
}

}  // namespace haltcert
