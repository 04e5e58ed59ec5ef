// Z3's formulas over the variables of the search.
#pragma once

#include <functional>
#include <vector>

#include "prover/logic/bridge.hpp"

namespace haltcert {

using Formula = z3::expr;
using Formulas = std::vector<Formula>;

// Gives each local a fresh variable, the same one each time, and leaves the rest to `others`.
Renaming with_fresh_locals(Renaming others);

// The same constant whenever it is asked for the same variable.
z3::expr constant(Var var);
// The same over the reals, for the unknowns of a linear program.
z3::expr real_constant(Var var);
Var variable_of(const z3::expr& constant);
std::vector<Var> variables_in(const Formula& formula);

Formula truth(bool value);
Formula formula_of(const Constraint& constraint);
Formula formula_of(const Cube& cube);
Formula formula_of(const Valuation& state);
Formula formula_of(const Term& term, const Z3Variables& variable = constant);
Term term_of(const Formula& formula);

// These three drop `true` and `false` where they can.
Formula all_of(const Formulas& parts);
Formula any_of(const Formulas& parts);
Formula negated(const Formula& formula);
Formulas conjuncts(const Formula& formula);

Formula replaced(const Formula& formula, const Substitution& images);
Formula renamed(const Formula& formula, const Renaming& name);
// Moves the current variables to the second state, and the primed ones back.
Formula primed(const Formula& formula);
Formula unprimed(const Formula& formula);

bool holds_at(const Formula& formula, const Valuation& state);
z3::model model_of(const Valuation& state);
Valuation state_in(const z3::model& model, const std::vector<Var>& variables,
                   const Z3Variables& variable = constant);

}  // namespace haltcert
