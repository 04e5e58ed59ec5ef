#include "prover/logic/formula.hpp"

#include <algorithm>
#include <memory>
#include <unordered_set>

namespace haltcert {
namespace {

Formula junction(const Formulas& parts, bool is_and) {
  z3::expr_vector kept(smt());
  for (const Formula& part : parts) {
    if (is_and ? part.is_false() : part.is_true()) return part;
    if (!(is_and ? part.is_true() : part.is_false())) kept.push_back(part);
  }
  if (kept.empty()) return truth(is_and);
  if (kept.size() == 1) return kept[0];
  return is_and ? z3::mk_and(kept) : z3::mk_or(kept);
}

// Z3 names a constant by a number below 2^30.
constexpr std::uint32_t variable_kinds = static_cast<std::uint32_t>(Var::Kind::Fresh) + 1;
constexpr std::uint32_t most_indices = (1U << 30U) / variable_kinds;

z3::symbol name_of(Var var) {
  if (var.index >= most_indices) throw GaveUp("out of variables");
  return smt().int_symbol(
      static_cast<int>(var.index * variable_kinds + static_cast<std::uint32_t>(var.kind)));
}

}  // namespace

Renaming with_fresh_locals(Renaming others) {
  return [others = std::move(others), known = std::make_shared<std::map<Var, Var>>()](Var var) {
    if (var.kind < Var::Kind::Local) return others(var);
    const auto [entry, is_new] = known->try_emplace(var);
    if (is_new) entry->second = fresh_variable();
    return entry->second;
  };
}

z3::expr constant(Var var) {
  return smt().constant(name_of(var), smt().int_sort());
}

z3::expr real_constant(Var var) {
  return smt().constant(name_of(var), smt().real_sort());
}

Var variable_of(const z3::expr& constant) {
  const auto name = static_cast<std::uint32_t>(constant.decl().name().to_int());
  return {static_cast<Var::Kind>(name % variable_kinds), name / variable_kinds};
}

std::vector<Var> variables_in(const Formula& formula) {
  std::vector<Var> found;
  std::unordered_set<unsigned> seen;
  Formulas pending{formula};
  while (!pending.empty()) {
    const z3::expr term = pending.back();
    pending.pop_back();
    if (!seen.insert(term.id()).second) continue;
    const unsigned arity = term.num_args();
    if (arity == 0 && term.decl().decl_kind() == Z3_OP_UNINTERPRETED) {
      found.push_back(variable_of(term));
    }
    for (unsigned i = 0; i < arity; ++i) pending.push_back(term.arg(i));
  }
  std::ranges::sort(found);
  return found;
}

Formula truth(bool value) {
  return smt().bool_val(value);
}

Formula formula_of(const Constraint& constraint) {
  return to_z3(constraint, constant);
}

Formula formula_of(const Cube& cube) {
  Formulas parts;
  for (const Constraint& constraint : cube) parts.push_back(formula_of(constraint));
  return all_of(parts);
}

Formula formula_of(const Valuation& state) {
  Formulas parts;
  for (const auto& [var, value] : state) parts.push_back(constant(var) == to_z3(value));
  return all_of(parts);
}

Formula formula_of(const Term& term, const Z3Variables& variable) {
  return to_z3(term, [&](const Term& leaf) { return variable(var_of(leaf.as_variable())); });
}

Term term_of(const Formula& formula) {
  return from_z3(formula, [](const z3::expr& leaf) { return variable_term(variable_of(leaf)); });
}

Formula all_of(const Formulas& parts) {
  return junction(parts, true);
}

Formula any_of(const Formulas& parts) {
  return junction(parts, false);
}

Formula negated(const Formula& formula) {
  if (formula.is_true() || formula.is_false()) return truth(formula.is_false());
  return formula.is_not() ? formula.arg(0) : !formula;
}

Formulas conjuncts(const Formula& formula) {
  if (formula.is_true()) return {};
  const bool is_nor = formula.is_not() && formula.arg(0).is_or();
  if (!formula.is_and() && !is_nor) return {formula};
  const Formula parent = is_nor ? formula.arg(0) : formula;
  Formulas parts;
  for (unsigned i = 0; i < parent.num_args(); ++i) {
    const Formulas inner = conjuncts(is_nor ? negated(parent.arg(i)) : parent.arg(i));
    parts.insert(parts.end(), inner.begin(), inner.end());
  }
  return parts;
}

Formula replaced(const Formula& formula, const Substitution& images) {
  z3::expr_vector from(smt());
  z3::expr_vector to(smt());
  for (const auto& [var, image] : images) {
    from.push_back(constant(var));
    to.push_back(to_z3(image, constant));
  }
  return Formula(formula).substitute(from, to);
}

Formula renamed(const Formula& formula, const Renaming& name) {
  Substitution images;
  for (const Var var : variables_in(formula)) images.emplace(var, Linear::of(name(var)));
  return replaced(formula, images);
}

Formula primed(const Formula& formula) {
  return renamed(formula, [](Var var) { return is_current(var) ? primed(var) : var; });
}

Formula unprimed(const Formula& formula) {
  return renamed(formula, [](Var var) { return is_primed(var) ? unprimed(var) : var; });
}

z3::model model_of(const Valuation& state) {
  z3::model model(smt());
  for (const auto& [var, value] : state) {
    Z3_add_const_interp(smt(), model, constant(var).decl(), to_z3(value));
  }
  return model;
}

bool holds_at(const Formula& formula, const Valuation& state) {
  return model_of(state).eval(formula, true).is_true();
}

Valuation state_in(const z3::model& model, const std::vector<Var>& variables,
                   const Z3Variables& variable) {
  Valuation state;
  for (const Var var : variables) state[var] = integer_in(model, variable(var));
  return state;
}

}  // namespace haltcert
