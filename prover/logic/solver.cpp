#include "prover/logic/solver.hpp"

#include <algorithm>
#include <map>

namespace haltcert {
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

}  // namespace

z3::solver make_solver(unsigned effort) {
  z3::solver solver(smt(), z3::solver::simple());
  if (effort > 0) solver.set("rlimit", effort);
  return solver;
}

std::optional<z3::model> model_with(z3::solver& solver, const Formula& formula) {
  std::optional<z3::model> model;
  solver.push();
  solver.add(formula);
  if (solver.check() == z3::sat) model = solver.get_model();
  solver.pop();
  return model;
}

bool refutes(z3::solver& solver, const Formula& formula) {
  solver.push();
  solver.add(formula);
  const bool refuted = solver.check() == z3::unsat;
  solver.pop();
  return refuted;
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
    std::ranges::sort(*core);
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

}  // namespace haltcert
