#include "prover/program/formulas.hpp"

namespace haltcert {

Cube relation_of(const Transition& transition) {
  Cube relation = transition.guard;
  for (const auto& [var, value] : transition.updates) {
    relation.push_back({Linear::of(primed(var)) - value, true});
  }
  return relation;
}

Formula formula_of(const SideCondition& side, const Z3Variables& variable) {
  return formula_of(side.formula,
                    [&](Var slot) { return to_z3(side.arguments.at(slot.index), variable); });
}

Formula condition_of(const Transition& transition, const Z3Variables& variable) {
  Formula condition = to_z3(transition.guard, variable);
  for (const SideCondition& side : transition.side_conditions) {
    condition = condition && formula_of(side, variable);
  }
  return condition;
}

z3::expr_vector locals_of(const Transition& transition) {
  z3::expr_vector locals(smt());
  for (std::size_t i = 0; i < transition.locals; ++i) locals.push_back(constant(Var::local(i)));
  return locals;
}

}  // namespace haltcert
