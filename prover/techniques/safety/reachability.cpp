#include "prover/techniques/safety/reachability.hpp"

#include "prover/logic/projection.hpp"
#include "prover/techniques/safety/engine.hpp"

namespace haltcert {

Reachability reach(const Program& program, const StateSet& targets, SafetyEngineKind engine,
                   unsigned effort) {
  safety::Problem problem = safety::problem_over(program);
  for (const Transition& transition : program.transitions) {
    const Cube relation =
        program.nodes[transition.from].invariant + haltcert::relation_of(transition);
    problem.edges.push_back({transition.from, transition.to, formula_of(relation)});
  }
  for (const auto& [node, target] : targets) {
    problem.edges.push_back(
        {node, problem.error(),
         all_of({formula_of(program.nodes[node].invariant), formula_of(target)})});
  }
  const safety::Answer answer = safety::solve(problem, engine, effort);
  if (answer.trace) return {answer.trace->states, std::nullopt};
  if (!answer.invariant) return {};
  StateSet invariant;
  for (NodeId node = Program::entry + 1; node < program.nodes.size(); ++node) {
    const Formula formula = simplified((*answer.invariant)[node]);
    if (!formula.is_true()) invariant[node] = term_of(formula);
  }
  return {std::nullopt, invariant};
}

}  // namespace haltcert
