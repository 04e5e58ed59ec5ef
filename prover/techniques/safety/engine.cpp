#include "prover/techniques/safety/engine.hpp"

#include <algorithm>

#include "prover/program/log.hpp"
#include "support/graph.hpp"

namespace haltcert::safety {
namespace {

// The nodes on paths from `start`, along the edges or against them.
std::vector<bool> linked_to(const Problem& problem, NodeId start, bool forwards) {
  Graph neighbours(problem.variables.size());
  for (const Edge& edge : problem.edges) {
    if (edge.relation.is_false()) continue;
    neighbours[forwards ? edge.from : edge.to].push_back(forwards ? edge.to : edge.from);
  }
  std::vector<bool> seen(neighbours.size());
  for (const NodeId node : depth_first(neighbours, {start}).order) seen[node] = true;
  return seen;
}

// Nothing if some state is no successor of the one before.
std::optional<Trace> trace_along(const Problem& problem, const Run& run) {
  Trace trace{run, {}};
  const State entry;
  const State error{problem.error(), {}};
  for (std::size_t i = 0; i <= run.size(); ++i) {
    const State& before = i == 0 ? entry : run[i - 1];
    const State& after = i == run.size() ? error : run[i];
    Query step(all_of({formula_of(before.values), primed(formula_of(after.values))}));
    const auto taken = std::ranges::find_if(problem.edges, [&](const Edge& e) {
      return e.from == before.node && e.to == after.node && step.solve_with(e.relation);
    });
    if (taken == problem.edges.end()) return std::nullopt;
    trace.edges.push_back(static_cast<std::size_t>(taken - problem.edges.begin()));
  }
  return trace;
}

// Gives the engine only the part of the graph that lies between the entry and the error node.
EngineResult run_engine(Problem problem, SafetyEngineKind engine, unsigned effort) {
  std::erase_if(problem.edges, [&](const Edge& edge) {
    return edge.to == problem.error() && !satisfiable(edge.relation);
  });
  const std::vector<bool> reached = linked_to(problem, Program::entry, true);
  const std::vector<bool> harmful = linked_to(problem, problem.error(), false);
  std::erase_if(problem.edges, [&](const Edge& edge) {
    return !reached[edge.from] || !harmful[edge.to] || edge.relation.is_false();
  });
  EngineResult result{std::nullopt, Formulas(reached.size(), truth(true))};
  if (!problem.edges.empty()) {
    result = engine == SafetyEngineKind::Pdr ? run_pdr(problem, effort) : run_tpa(problem, effort);
  }
  for (NodeId node = 0; result.invariant && node < reached.size(); ++node) {
    if (!harmful[node] || !reached[node]) (*result.invariant)[node] = truth(!harmful[node]);
  }
  return result;
}

}  // namespace

Problem problem_over(const Program& program) {
  Problem problem;
  for (const Node& node : program.nodes) problem.variables.push_back(node.variables);
  problem.variables.emplace_back();
  return problem;
}

bool is_safe_invariant(const Problem& problem, const Formulas& invariant) {
  const auto leaves = [&](const Edge& edge) {
    return satisfiable(
        all_of({invariant[edge.from], edge.relation, negated(primed(invariant[edge.to]))}));
  };
  return invariant.front().is_true() && invariant.back().is_false() &&
         std::ranges::none_of(problem.edges, leaves);
}

Answer solve(const Problem& problem, SafetyEngineKind engine, unsigned effort) {
  try {
    const EngineResult result = run_engine(problem, engine, effort);
    Answer answer;
    if (result.run) answer.trace = trace_along(problem, *result.run);
    if (result.invariant && is_safe_invariant(problem, *result.invariant)) {
      answer.invariant = result.invariant;
    }
    if ((result.run || result.invariant) && !answer.trace && !answer.invariant) {
      log_step("safety: the engine's answer does not hold, and is dropped");
    }
    return answer;
  } catch (const GaveUp& reason) {
    log_step("safety: gave up: {}", reason.what());
    return {};
  }
}

}  // namespace haltcert::safety
