#include "prover/techniques/itptig/problem.hpp"

#include <algorithm>

#include "prover/logic/projection.hpp"

namespace haltcert::itptig {
namespace {

void block(Problem& problem, NodeId node, const Formula& states) {
  problem.layers.push_back({node, states});
  problem.blocked[node] = any_of({problem.blocked[node], states});
}

// A cube around the state whose successors are all blocked; nothing if the state has a choice.
// This spares the quantifier elimination: only escapes from the cube so far are projected.
std::optional<Formula> trap_around(const Problem& problem, const State& state) {
  Formulas escapes;
  for (const Step& step : problem.steps) {
    if (step.from() != state.node) continue;
    escapes.push_back(
        all_of({formula_of(step.relation), primed(negated(problem.blocked[step.to()]))}));
  }
  const Formula escape = any_of(escapes);
  Query query(escape);
  if (query.solve_with(formula_of(state.values))) return std::nullopt;
  Formulas walls;
  while (const std::optional<z3::model> model = query.solve_with(all_of(walls))) {
    const Formulas literals = literals_of(project(escape, *model, is_current));
    const auto wall = std::ranges::find_if(
        literals, [&](const Formula& literal) { return !holds_at(literal, state.values); });
    if (wall == literals.end()) throw GaveUp("a projection holds a state without an escape");
    walls.push_back(negated(*wall));
  }
  const std::optional<std::vector<std::size_t>> core = query.core(walls);
  Formulas needed;
  for (const std::size_t wall : core.value()) needed.push_back(walls[wall]);
  return all_of(needed);
}

// A refined sink holds a copy of all layers for each step, so it is blocked in cubes only.
void block_refined_sink(Problem& problem, NodeId node) {
  constexpr int most_cubes = 3;
  Query rest(problem.sink[node]);
  const std::vector<Var> variables = variables_in(problem.sink[node]);
  for (int cubes = 0; cubes < most_cubes; ++cubes) {
    const std::optional<z3::model> model = rest.solve_with(negated(problem.blocked[node]));
    if (!model) return;
    const auto trap = trap_around(problem, {node, state_in(*model, variables)});
    if (!trap) return;
    block(problem, node, *trap);
  }
}

void block_sink(Problem& problem) {
  const bool is_first = problem.layers.empty();
  for (NodeId node = 0; node < problem.sink.size(); ++node) {
    if (problem.sink[node].is_false()) continue;
    if (!is_first) {
      block_refined_sink(problem, node);
    } else if (satisfiable(problem.sink[node])) {
      block(problem, node, problem.sink[node]);
    }
  }
}

}  // namespace

bool Problem::has_node(NodeId node) const {
  return std::ranges::any_of(
      steps, [&](const Step& step) { return step.from() == node || step.to() == node; });
}

Transitions live_transitions(const Task& task) {
  Transitions transitions;
  for (const std::size_t i : transitions_within(task.program, task.component)) {
    transitions.push_back(&task.program.transitions[i]);
  }
  return transitions;
}

std::vector<Step> steps_of(const Transitions& transitions) {
  std::vector<Step> steps;
  for (const Transition* transition : transitions) {
    steps.push_back({{transition}, haltcert::relation_of(*transition)});
  }
  return steps;
}

Problem make_problem(const Program& program, std::optional<Start> start, std::vector<Step> steps) {
  const Formulas nothing(program.nodes.size(), truth(false));
  return refine_sink({std::move(start), std::move(steps), nothing, {}, nothing, nothing});
}

Formulas predecessors(const std::vector<Step>& steps, const Formulas& targets) {
  std::vector<Formulas> parts(targets.size());
  for (const Step& step : steps) {
    parts[step.from()].push_back(preimage(step.relation, targets[step.to()]));
  }
  Formulas result;
  for (const Formulas& part : parts) result.push_back(any_of(part));
  return result;
}

Problem block_term(Problem problem, const Trace& trace, bool cut_all) {
  const State& last = trace.states.back();
  Place first{last.node, problem.sink[last.node]};
  if (problem.sink_is_current) block_sink(problem);
  // Down to the initial state: the choice that avoids the sink may lie in the very first step.
  for (auto state = trace.states.rbegin(); state != trace.states.rend(); ++state) {
    if (!problem.has_node(state->node)) break;
    if (holds_at(problem.blocked[state->node], state->values) &&
        (cut_all || state == trace.states.rbegin())) {
      continue;
    }
    const std::optional<Formula> trap = trap_around(problem, *state);
    if (!trap) break;
    block(problem, state->node, *trap);
    first = {state->node, *trap};
  }
  problem.cut[first.node] = any_of({problem.cut[first.node], first.states});
  if (cut_all) problem.cut = problem.blocked;
  problem.sink_is_current = false;
  return problem;
}

Problem refine_sink(Problem problem) {
  Formulas free;
  for (const Formula& blocked : problem.blocked) free.push_back(negated(blocked));
  const Formulas can_go_on = predecessors(problem.steps, free);
  for (NodeId node = 0; node < free.size(); ++node) {
    if (problem.has_node(node)) problem.sink[node] = negated(can_go_on[node]);
  }
  problem.sink_is_current = true;
  return problem;
}

Start end_of(const Trace& trace) {
  Formula reached = truth(true);
  Formula before = truth(true);
  for (std::size_t i = 0; i < trace.states.size(); ++i) {
    const Formula here = formula_of(trace.states[i].values);
    const Formula step = all_of({reached, trace.relations[i]});
    const z3::model model = Query(all_of({step, before, primed(here)})).solve().value();
    reached = unprimed(formula_of(project(step, model, is_primed)));
    before = here;
  }
  const State& last = trace.states.back();
  const Formula target =
      formula_of(project(trace.relations.back(), model_of(last.values), is_current));
  return {{last.node, all_of({reached, target})}, trace.transitions};
}

}  // namespace haltcert::itptig
