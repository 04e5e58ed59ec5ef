#include "prover/logic/formula.hpp"

#include <algorithm>
#include <memory>
#include <unordered_set>

namespace haltcert::logic {
namespace {

std::vector<z3::solver>& idle_solvers() {
  // Never destroyed: taking solvers apart would only delay the exit.
  static auto* solvers = new std::vector<z3::solver>;
  return *solvers;
}

z3::solver borrow_solver() {
  if (idle_solvers().empty()) return make_solver();
  z3::solver solver = idle_solvers().back();
  idle_solvers().pop_back();
  return solver;
}

std::size_t& questions_put() {
  static std::size_t count = 0;
  return count;
}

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

}  // namespace

Var fresh_variable() {
  static Var last = 2 * first_local;
  constexpr Var largest_symbol = (1U << 30U) - 1;
  if (last == largest_symbol) throw GaveUp("out of variables");
  return ++last;
}

Renaming with_fresh_locals(Renaming others) {
  return [others = std::move(others), known = std::make_shared<std::map<Var, Var>>()](Var var) {
    if (var < first_local) return others(var);
    const auto [entry, is_new] = known->try_emplace(var);
    if (is_new) entry->second = fresh_variable();
    return entry->second;
  };
}

z3::expr constant(Var var) {
  return smt().constant(smt().int_symbol(static_cast<int>(var)), smt().int_sort());
}

Var variable_of(const z3::expr& constant) {
  return static_cast<Var>(constant.decl().name().to_int());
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
  std::sort(found.begin(), found.end());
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

Formula formula_of(const Term& state_formula) {
  return to_z3(state_formula, [](const Term& variable) {
    return constant(static_cast<Var>(variable.as_variable().index));
  });
}

Term term_of(const Formula& state_formula) {
  return from_z3(state_formula, [](const z3::expr& c) { return Term::current(variable_of(c)); });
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

Formula replaced(const Formula& formula, const std::map<Var, Linear>& images) {
  z3::expr_vector from(smt());
  z3::expr_vector to(smt());
  for (const auto& [var, image] : images) {
    from.push_back(constant(var));
    to.push_back(to_z3(image, constant));
  }
  return Formula(formula).substitute(from, to);
}

Formula renamed(const Formula& formula, const Renaming& name) {
  z3::expr_vector from(smt());
  z3::expr_vector to(smt());
  for (const Var var : variables_in(formula)) {
    from.push_back(constant(var));
    to.push_back(constant(name(var)));
  }
  return Formula(formula).substitute(from, to);
}

Cube renamed(Cube cube, const Renaming& name) {
  for (Constraint& constraint : cube) constraint.term = constraint.term.rename(name);
  return cube;
}

Formula primed(const Formula& formula) {
  return renamed(formula, [](Var var) { return is_current(var) ? primed(var) : var; });
}

Formula unprimed(const Formula& formula) {
  return renamed(formula, [](Var var) { return is_primed(var) ? position(var) : var; });
}

Cube relation_of(const Transition& transition) {
  Cube relation = transition.guard;
  for (const auto& [var, value] : transition.updates) {
    relation.push_back({Linear::of(primed(var)) - value, true});
  }
  return relation;
}

z3::model model_of(const Valuation& state) {
  z3::model model(smt());
  for (const auto& [var, value] : state) {
    z3::func_decl declaration = constant(var).decl();
    z3::expr numeral = to_z3(value);
    model.add_const_interp(declaration, numeral);
  }
  return model;
}

bool holds_at(const Formula& formula, const Valuation& state) {
  return model_of(state).eval(formula, true).is_true();
}

Valuation state_in(const z3::model& model, const std::vector<Var>& variables,
                   const Renaming& copy) {
  Valuation state;
  for (const Var var : variables) state[var] = integer_in(model, constant(copy(var)));
  return state;
}

Query::Query(const Formula& formula) : solver_(borrow_solver()) {
  solver_.push();
  solver_.add(formula);
}

Query::~Query() {
  Z3_solver_pop(smt(), solver_, Z3_solver_get_num_scopes(smt(), solver_));
  idle_solvers().push_back(solver_);
}

void Query::add(const Formula& formula) {
  solver_.add(formula);
}

bool Query::check(const z3::expr_vector& assumptions) {
  ++questions_put();
  const z3::check_result result = solver_.check(assumptions);
  if (result == z3::unknown) throw GaveUp(solver_.reason_unknown());
  return result == z3::sat;
}

std::optional<z3::model> Query::solve() {
  if (!check(z3::expr_vector(smt()))) return std::nullopt;
  return solver_.get_model();
}

std::optional<z3::model> Query::solve_with(const Formula& formula) {
  solver_.push();
  solver_.add(formula);
  std::optional<z3::model> model = solve();
  solver_.pop();
  return model;
}

std::optional<std::vector<std::size_t>> Query::core(const Formulas& parts) {
  solver_.push();
  z3::expr_vector switches(smt());
  std::map<unsigned, std::size_t> part_of;
  for (const Formula& part : parts) {
    switches.push_back(fresh_bool());
    part_of[switches.back().id()] = switches.size() - 1;
    solver_.add(z3::implies(switches.back(), part));
  }
  std::optional<std::vector<std::size_t>> core;
  if (!check(switches)) {
    core.emplace();
    for (const z3::expr& used : solver_.unsat_core()) core->push_back(part_of.at(used.id()));
    std::sort(core->begin(), core->end());
  }
  solver_.pop();
  return core;
}

std::size_t Query::count() {
  return questions_put();
}

bool satisfiable(const Formula& formula) {
  if (formula.is_true() || formula.is_false()) return formula.is_true();
  return Query(formula).solve().has_value();
}

}  // namespace haltcert::logic
