#include "prover/techniques/ranking/lexicographic.hpp"

#include <algorithm>
#include <set>

#include "prover/program/log.hpp"
#include "prover/techniques/ranking/split.hpp"
#include "support/graph.hpp"

namespace haltcert {
namespace {

// The witness cannot name the cells of a node, so it cannot say that a step between two of their
// components is on no cycle. A ranking by constants says the same.
void rank_steps_between_components(Program& program, LexicographicRanking& result) {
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
  if (!ranking.empty()) result.functions.push_back(std::move(ranking));
}

// No live step joins two components, so all can be ranked in the same arguments.
bool rank_each_component(Program& program, RankingLimits limits, std::set<Component>& stuck,
                         LexicographicRanking& result, Claims& claims) {
  const std::size_t first = result.functions.size();
  for (const Component& component : live_components(program)) {
    const std::optional<Phases> phases =
        stuck.contains(component) ? std::nullopt : rank(program, component, limits, claims);
    if (!phases) {
      stuck.insert(component);
      continue;
    }
    result.functions.resize(std::max(result.functions.size(), first + phases->size()));
    for (std::size_t i = 0; i < phases->size(); ++i) {
      for (const auto& [node, function] : (*phases)[i]) {
        result.functions[first + i][node] = to_term(function);
      }
    }
  }
  return result.functions.size() > first;
}

void conjoin(StateSet& invariant, const StateSet& more) {
  for (const auto& [node, term] : more) invariant[node] = conjunction({invariant[node], term});
}

std::vector<std::size_t> live_origins(const Program& program) {
  std::set<std::size_t> origins;
  for (const Transition& transition : program.transitions) {
    if (transition.live) origins.insert(transition.origin);
  }
  return {origins.begin(), origins.end()};
}

std::optional<LexicographicRanking> rank_from(std::size_t round, Program& program,
                                              const RankingPlan& plan, std::size_t to_beat);

// Goes on with the cases of what is still live, if that ranks more.
void rank_cases(std::size_t round, const Program& program, const RankingPlan& plan,
                std::size_t to_beat, LexicographicRanking& result, Claims& claims) {
  const Refinement refinement(program, find_predicates(program, plan.splits[round]),
                              plan.most_cells);
  Claims added;
  std::optional<Program> refined = refinement.refined(plan.most_transitions, added);
  const auto rest = refined ? rank_from(round + 1, *refined, plan, to_beat) : std::nullopt;
  if (!rest) return;
  for (const StateSet& functions : rest->functions) {
    result.functions.push_back(refinement.lift(functions, Term::numeral(0)));
  }
  result.invariant = refinement.lift(rest->invariant, Term::boolean(true));
  result.remaining = rest->remaining;
  claims.insert(claims.end(), added.begin(), added.end());
}

std::optional<LexicographicRanking> rank_from(std::size_t round, Program& program,
                                              const RankingPlan& plan, std::size_t to_beat) {
  LexicographicRanking result;
  Claims claims = infer_invariants(program, plan.precision);
  std::set<Component> stuck;
  do {
    rank_steps_between_components(program, result);
  } while (rank_each_component(program, plan.limits, stuck, result, claims));
  log_step("rankings: round {}, {} nodes, {} transitions, {} components left", round,
           program.nodes.size(), program.transitions.size(), stuck.size());
  result.remaining = live_origins(program);
  if (!stuck.empty() && round < plan.splits.size()) {
    rank_cases(round, program, plan, std::min(to_beat, result.remaining.size()), result, claims);
  }
  if (result.remaining.size() >= to_beat) return std::nullopt;
  conjoin(result.invariant, support(program, claims));
  return result;
}

}  // namespace

std::optional<LexicographicRanking> find_ranking(Program program, const RankingPlan& plan,
                                                 std::size_t to_beat) {
  return rank_from(0, program, plan, to_beat);
}

}  // namespace haltcert
