#include "prover/techniques/recurrence/formulas.hpp"

#include <set>

namespace haltcert::recurrence {

Store store_of(const Valuation& values) {
  Store store;
  for (const auto& [var, value] : values) store.emplace(var, Linear(value));
  return store;
}

bool speaks_of_state_alone(const Linear& term) {
  return !term.is_constant() && term.monomials().back().first < first_local;
}

z3::expr constant_for(Var var) {
  return smt().constant(smt().int_symbol(static_cast<int>(var)), smt().int_sort());
}

z3::expr formula_of(const Term& set, const Z3Variables& variable) {
  return to_z3(
      set, [&](const Term& term) { return variable(static_cast<Var>(term.as_variable().index)); });
}

Term term_of(const z3::expr& formula) {
  return from_z3(formula, [](const z3::expr& constant) {
    return Term::current(static_cast<std::size_t>(constant.decl().name().to_int()));
  });
}

z3::expr condition_of(const Transition& transition, const Z3Variables& variable) {
  z3::expr condition = to_z3(transition.guard, variable);
  for (const Residue& residue : transition.residues) {
    condition = condition && to_z3(residue, variable);
  }
  return condition;
}

z3::expr_vector locals_of(const Transition& transition) {
  z3::expr_vector locals(smt());
  for (Var local = 0; local < transition.locals; ++local) {
    locals.push_back(constant_for(first_local + local));
  }
  return locals;
}

std::optional<z3::model> model_with(z3::solver& solver, const z3::expr& formula) {
  std::optional<z3::model> model;
  solver.push();
  solver.add(formula);
  if (solver.check() == z3::sat) model = solver.get_model();
  solver.pop();
  return model;
}

bool refutes(z3::solver& solver, const z3::expr& formula) {
  solver.push();
  solver.add(formula);
  const bool refuted = solver.check() == z3::unsat;
  solver.pop();
  return refuted;
}

z3::expr pinned_to(const Valuation& values) {
  z3::expr_vector equalities(smt());
  for (const auto& [var, value] : values) equalities.push_back(constant_for(var) == to_z3(value));
  return z3::mk_and(equalities);
}

Valuation values_in(const z3::model& model, const std::vector<Var>& variables,
                    const Z3Variables& variable) {
  Valuation values;
  for (const Var var : variables) values.emplace(var, integer_in(model, variable(var)));
  return values;
}

bool has_subterm(const Term& term, const std::function<bool(const Term&)>& is_sought) {
  std::set<const void*> seen;
  for (std::vector<Term> open{term}; !open.empty();) {
    const Term part = open.back();
    open.pop_back();
    if (seen.insert(part.identity()).second) {
      if (is_sought(part)) return true;
      open.insert(open.end(), part.arguments().begin(), part.arguments().end());
    }
  }
  return false;
}

bool fits_a_witness(const Term& term) {
  return !has_subterm(term, [](const Term& part) {
    if (part.op() == Op::Div || part.op() == Op::Mod) {
      const Term& divisor = part.arguments().back();
      return divisor.op() != Op::Numeral || divisor.value() == 0;
    }
    return part.op() == Op::Exists || part.op() == Op::Forall;
  });
}

Integer value_at(const Term& term, const Valuation& values) {
  return evaluate(term, [&](Variable variable) {
    const auto found = values.find(static_cast<Var>(variable.index));
    return found == values.end() ? Integer(0) : found->second;
  });
}

bool holds_in(const Term& set, const Valuation& values) {
  return value_at(set, values) != 0;
}

void unite(StateSet& set, const StateSet& more) {
  for (const auto& [node, states] : more) {
    const auto [entry, is_new] = set.emplace(node, states);
    if (!is_new) {
      std::vector<Term> parts =
          entry->second.op() == Op::Or ? entry->second.arguments() : std::vector{entry->second};
      parts.push_back(states);
      entry->second = disjunction(std::move(parts));
    }
  }
}

bool contains(const StateSet& set, const State& state) {
  const auto found = set.find(state.node);
  return found != set.end() && holds_in(found->second, state.values);
}

}  // namespace haltcert::recurrence
