// Formulas over numbered variables, and questions about them.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <vector>

#include "prover/logic/bridge.hpp"

namespace haltcert::logic {

using Formula = z3::expr;
using Formulas = std::vector<Formula>;
using Variables = std::function<bool(Var)>;
using Renaming = std::function<Var(Var)>;

// The variables of a node have copies for a second and a third state, all below the locals.
constexpr Var frame_size = first_local / 4;
constexpr Var primed(Var var) {
  return var + frame_size;
}
constexpr Var middle(Var var) {
  return var + 2 * frame_size;
}
constexpr Var position(Var var) {
  return var % frame_size;
}
constexpr bool is_current(Var var) {
  return var < frame_size;
}
constexpr bool is_primed(Var var) {
  return var / frame_size == 1;
}
constexpr bool is_middle(Var var) {
  return var / frame_size == 2;
}
constexpr bool is_endpoint(Var var) {
  return is_current(var) || is_primed(var);
}
Var fresh_variable();

// Gives each local a fresh variable, the same one each time, and leaves the rest to `others`.
Renaming with_fresh_locals(Renaming others);

z3::expr constant(Var var);
Var variable_of(const z3::expr& constant);
std::vector<Var> variables_in(const Formula& formula);

Formula truth(bool value);
Formula formula_of(const Constraint& constraint);
Formula formula_of(const Cube& cube);
Formula formula_of(const Valuation& state);
Formula formula_of(const Term& state_formula);
Term term_of(const Formula& state_formula);

// These three drop `true` and `false` where they can.
Formula all_of(const Formulas& parts);
Formula any_of(const Formulas& parts);
Formula negated(const Formula& formula);
Formulas conjuncts(const Formula& formula);

Formula replaced(const Formula& formula, const std::map<Var, Linear>& images);
Formula renamed(const Formula& formula, const Renaming& name);
Cube renamed(Cube cube, const Renaming& name);
// Moves the current variables to the second state, and the primed ones back.
Formula primed(const Formula& formula);
Formula unprimed(const Formula& formula);

// The guard and the updates, over current variables, primed ones and locals.
Cube relation_of(const Transition& transition);

bool holds_at(const Formula& formula, const Valuation& state);
z3::model model_of(const Valuation& state);
// The values that the model gives to the copies of `variables`.
Valuation state_in(const z3::model& model, const std::vector<Var>& variables, const Renaming& copy);

// Z3 answered `unknown`, or a budget ran out.
class GaveUp : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A conjunction that grows. Setting up a solver costs more than most of our questions, so queries
// borrow theirs from a pool.
class Query {
 public:
  explicit Query(const Formula& formula);
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
  ~Query();

  void add(const Formula& formula);
  std::optional<z3::model> solve();
  std::optional<z3::model> solve_with(const Formula& formula);
  // The positions of some of `parts` that together contradict the query; nothing if all do not.
  std::optional<std::vector<std::size_t>> core(const Formulas& parts);

  // How many questions all queries have put so far: a measure of work that is the same everywhere.
  static std::size_t count();

 private:
  bool check(const z3::expr_vector& assumptions);
  z3::solver solver_;
};

bool satisfiable(const Formula& formula);

}  // namespace haltcert::logic
