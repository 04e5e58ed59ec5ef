// Transitions and sets of states as Z3 formulas.
#pragma once

#include <map>
#include <optional>

#include "prover/logic/bridge.hpp"
#include "prover/program/finding.hpp"

namespace haltcert::recurrence {

// Z3's resource units for one query. Only non-linear queries come near it.
constexpr unsigned query_effort = 300'000;

// Variables from here on stand for the unknown values of a symbolic run.
constexpr Var first_symbol = 2 * first_local;

// The value of each variable, over symbols.
using Store = std::map<Var, Linear>;

Store store_of(const Valuation& values);

// Whether the term has variables, and no locals among them.
bool speaks_of_state_alone(const Linear& term);

// The same constant whenever it is asked for the same variable.
z3::expr constant_for(Var var);

// Between formulas over Current variables and formulas over their constants.
z3::expr formula_of(const Term& set, const Z3Variables& variable = constant_for);
Term term_of(const z3::expr& formula);

// The guard and the residues.
z3::expr condition_of(const Transition& transition, const Z3Variables& variable = constant_for);

z3::expr_vector locals_of(const Transition& transition);

// A model of the assertions and `formula`. The solver is left as it was found.
std::optional<z3::model> model_with(z3::solver& solver, const z3::expr& formula);

// Whether the solver shows that `formula` cannot be added.
bool refutes(z3::solver& solver, const z3::expr& formula);

// That the constants of the variables have these values.
z3::expr pinned_to(const Valuation& values);

Valuation values_in(const z3::model& model, const std::vector<Var>& variables,
                    const Z3Variables& variable = constant_for);

bool has_subterm(const Term& term, const std::function<bool(const Term&)>& is_sought);

// Witnesses have no quantifiers, and divide by non-zero numerals only.
bool fits_a_witness(const Term& term);

Integer value_at(const Term& term, const Valuation& values);
bool holds_in(const Term& set, const Valuation& values);
bool contains(const StateSet& set, const State& state);
void unite(StateSet& set, const StateSet& more);

}  // namespace haltcert::recurrence
