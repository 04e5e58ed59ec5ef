// Transitions as formulas.
#pragma once

#include "prover/logic/solver.hpp"
#include "prover/program/program.hpp"

namespace haltcert {

// Some states of one node.
struct Place {
  NodeId node;
  Formula states;
};

// The guard and the updates, over current variables, primed ones and locals.
Cube relation_of(const Transition& transition);

Formula formula_of(const SideCondition& side, const Z3Variables& variable = constant);

// The guard and the side conditions.
Formula condition_of(const Transition& transition, const Z3Variables& variable = constant);

z3::expr_vector locals_of(const Transition& transition);

}  // namespace haltcert
