#include "prover/techniques/recurrence/symbolic_run.hpp"

#include "prover/program/products.hpp"

namespace haltcert::recurrence {
namespace {

constexpr int largest_small_factor = 2;
// Each further step can double the degree.
constexpr std::size_t most_steps_with_any_product = 2;
constexpr std::size_t cost_of_giving_up = 25;

z3::expr with_small_factor(const SideCondition& product) {
  const Linear& result = product.arguments[0];
  z3::expr_vector cases(smt());
  for (std::size_t i = 1; i <= 2; ++i) {
    const Linear& factor = product.arguments[i];
    const Linear& other = product.arguments[3 - i];
    if (factor.is_constant()) {
      return to_z3(Constraint{result - other * factor.constant(), true}, constant);
    }
    for (int value = -largest_small_factor; value <= largest_small_factor; ++value) {
      const Cube scaled{{factor - value, true}, {result - other * value, true}};
      cases.push_back(to_z3(scaled, constant));
    }
  }
  return z3::mk_or(cases);
}

Integer value_in(const z3::model& model, const Linear& term) {
  return term.is_constant() ? term.constant() : integer_in(model, to_z3(term, constant));
}

}  // namespace

SymbolicRun::SymbolicRun(unsigned effort) : solver_(make_solver(effort)), positions_(1) {}

NodeId SymbolicRun::node() const {
  return moves_.empty() ? Program::entry : moves_.back()->relation.to;
}

Substitution SymbolicRun::with_fresh_locals(Substitution store, const Transition& transition) {
  for (std::size_t i = 0; i < transition.locals; ++i) {
    store[Var::local(i)] = Linear::of(Var::symbol(symbols_++));
  }
  return store;
}

Substitution SymbolicRun::apply(Transition transition, const Substitution& images,
                                PathCondition& condition) {
  transition.substitute(images);
  condition.guard = std::move(condition.guard) + transition.guard;
  std::ranges::move(transition.side_conditions, std::back_inserter(condition.side_conditions));
  return std::move(transition.updates);
}

z3::expr SymbolicRun::formula_for(const PathCondition& condition) {
  z3::expr formula = to_z3(condition.guard, constant);
  const bool takes_any = allows_any_product_ &&
                         positions_.back().steps_with_side_conditions < most_steps_with_any_product;
  for (const SideCondition& side : condition.side_conditions) {
    const bool is_narrowed = !takes_any && is_product(side);
    is_complete_ = is_complete_ && !is_narrowed;
    formula = formula && (is_narrowed ? with_small_factor(side) : formula_of(side));
  }
  return formula;
}

bool SymbolicRun::assume(const z3::expr& formula) {
  solver_.push();
  solver_.add(formula);
  const z3::check_result answer = solver_.check();
  cost_ += answer == z3::unknown ? cost_of_giving_up : 1;
  is_complete_ = is_complete_ && answer != z3::unknown;
  if (answer != z3::sat) solver_.pop();
  return answer == z3::sat;
}

std::optional<z3::model> SymbolicRun::model_for(const z3::expr& formula) {
  if (!assume(formula)) return std::nullopt;
  const z3::model model = solver_.get_model();
  solver_.pop();
  return model;
}

bool SymbolicRun::extend(const MovePtr& move) {
  return advance(move, {});
}

bool SymbolicRun::extend(const ConcreteStep& step) {
  return advance(step.move, step.to.values);
}

bool SymbolicRun::advance(const MovePtr& move, const Valuation& target) {
  PathCondition condition;
  Position next{
      apply(move->relation, with_fresh_locals(positions_.back().store, move->relation), condition)};
  for (const auto& [var, value] : target) {
    condition.guard.push_back({std::exchange(next.store[var], Linear(value)) - value, true});
  }
  if (!normalise(condition.guard)) return false;
  next.steps_with_side_conditions =
      positions_.back().steps_with_side_conditions + (condition.side_conditions.empty() ? 0 : 1);
  next.opened_scope = !condition.guard.empty() || !condition.side_conditions.empty();
  if (next.opened_scope && !assume(formula_for(condition))) return false;
  moves_.push_back(move);
  positions_.push_back(std::move(next));
  return true;
}

void SymbolicRun::retract() {
  if (positions_.back().opened_scope) solver_.pop();
  positions_.pop_back();
  moves_.pop_back();
}

std::optional<ConcretePath> SymbolicRun::path_into(const Region& region) {
  PathCondition condition;
  apply(region, with_fresh_locals(positions_.back().store, region), condition);
  if (!normalise(condition.guard)) return std::nullopt;
  const std::optional<z3::model> model = model_for(formula_for(condition));
  if (!model) return std::nullopt;
  ConcretePath path;
  for (std::size_t i = 0; i < moves_.size(); ++i) {
    State state{moves_[i]->relation.to, {}};
    for (const auto& [var, term] : positions_[i + 1].store) {
      state.values.emplace(var, value_in(*model, term));
    }
    path.push_back({moves_[i], std::move(state)});
  }
  return path;
}

std::optional<Stride> SymbolicRun::steady_stride(const Transition& turn) {
  std::optional<Stride> stride = stride_of(turn, false);
  return stride || turn.locals == 0 ? stride : stride_of(turn, true);
}

std::optional<Stride> SymbolicRun::stride_of(const Transition& turn, bool locals_drift) {
  PathCondition condition;
  const Substitution first = with_fresh_locals(positions_.back().store, turn);
  Substitution second = apply(turn, first, condition);
  if (locals_drift) {
    second = with_fresh_locals(std::move(second), turn);
  } else {
    second.insert(first.lower_bound(Var::local(0)), first.end());
  }
  z3::expr_vector changes(smt());
  for (const auto& [var, third] : apply(turn, second, condition)) {
    const Linear change = second.at(var) - first.at(var);
    condition.guard.push_back({third - second.at(var) - change, true});
    if (change != Linear()) changes.push_back(to_z3(change, constant) != 0);
  }
  for (const SideCondition& side : turn.side_conditions) {
    for (const Linear& argument : side.arguments) {
      condition.guard.push_back({argument.substitute(second) - argument.substitute(first), true});
    }
  }
  if (changes.empty() || !normalise(condition.guard)) return std::nullopt;
  const std::optional<z3::model> model = model_for(formula_for(condition) && z3::mk_or(changes));
  if (!model) return std::nullopt;
  Stride stride;
  for (const auto& [var, term] : second) {
    stride.emplace(var, value_in(*model, term - first.at(var)));
  }
  return stride;
}

}  // namespace haltcert::recurrence
