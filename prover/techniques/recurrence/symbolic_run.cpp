#include "prover/techniques/recurrence/symbolic_run.hpp"

#include "prover/program/products.hpp"

namespace haltcert::recurrence {
namespace {

constexpr int largest_small_factor = 2;
// Each further step can double the degree.
constexpr std::size_t most_steps_with_any_product = 2;
constexpr std::size_t cost_of_giving_up = 25;

z3::expr with_small_factor(const Residue& product) {
  const Linear& result = product.arguments[0];
  z3::expr_vector cases(smt());
  for (std::size_t side = 1; side <= 2; ++side) {
    const Linear& factor = product.arguments[side];
    const Linear& other = product.arguments[3 - side];
    if (factor.is_constant()) {
      return to_z3(Constraint{result - other * factor.constant(), true}, constant_for);
    }
    for (int value = -largest_small_factor; value <= largest_small_factor; ++value) {
      const Cube scaled{{factor - value, true}, {result - other * value, true}};
      cases.push_back(to_z3(scaled, constant_for));
    }
  }
  return z3::mk_or(cases);
}

Integer value_in(const z3::model& model, const Linear& term) {
  return term.is_constant() ? term.constant() : integer_in(model, to_z3(term, constant_for));
}

}  // namespace

SymbolicRun::SymbolicRun(unsigned effort) : solver_(make_solver(effort)), positions_(1) {}

NodeId SymbolicRun::node() const {
  return moves_.empty() ? Program::entry : moves_.back()->relation.to;
}

Store SymbolicRun::with_fresh_locals(Store store, const Transition& transition) {
  for (Var local = first_local; local < first_local + transition.locals; ++local) {
    store[local] = Linear::of(next_symbol_++);
  }
  return store;
}

Store SymbolicRun::apply(const Transition& transition, const Store& images, Demand& demand) {
  demand.guard = demand.guard + substitute(transition.guard, images);
  for (Residue residue : transition.residues) {
    for (Linear& argument : residue.arguments) argument = argument.substitute(images);
    demand.residues.push_back(std::move(residue));
  }
  Store after;
  for (const auto& [var, update] : transition.updates) {
    after.emplace(var, update.substitute(images));
  }
  return after;
}

z3::expr SymbolicRun::formula_for(const Demand& demand) {
  z3::expr formula = to_z3(demand.guard, constant_for);
  const bool takes_any =
      allows_any_product_ && positions_.back().steps_with_residues < most_steps_with_any_product;
  for (const Residue& residue : demand.residues) {
    const bool is_narrowed = !takes_any && is_product(residue);
    is_complete_ = is_complete_ && !is_narrowed;
    formula = formula && (is_narrowed ? with_small_factor(residue) : to_z3(residue, constant_for));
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

bool SymbolicRun::extend(const Leg& leg) {
  return advance(leg.move, leg.to.values);
}

bool SymbolicRun::advance(const MovePtr& move, const Valuation& target) {
  Demand demand;
  Position next{
      apply(move->relation, with_fresh_locals(positions_.back().store, move->relation), demand)};
  for (const auto& [var, value] : target) {
    demand.guard.push_back({std::exchange(next.store[var], Linear(value)) - value, true});
  }
  if (!normalise(demand.guard)) return false;
  next.steps_with_residues =
      positions_.back().steps_with_residues + (demand.residues.empty() ? 0 : 1);
  next.opened_scope = !demand.guard.empty() || !demand.residues.empty();
  if (next.opened_scope && !assume(formula_for(demand))) return false;
  moves_.push_back(move);
  positions_.push_back(std::move(next));
  return true;
}

void SymbolicRun::retract() {
  if (positions_.back().opened_scope) solver_.pop();
  positions_.pop_back();
  moves_.pop_back();
}

std::optional<Trail> SymbolicRun::trail_into(const Region& region) {
  Demand demand;
  apply(region, with_fresh_locals(positions_.back().store, region), demand);
  if (!normalise(demand.guard)) return std::nullopt;
  const std::optional<z3::model> model = model_for(formula_for(demand));
  if (!model) return std::nullopt;
  Trail trail;
  for (std::size_t i = 0; i < moves_.size(); ++i) {
    State state{moves_[i]->relation.to, {}};
    for (const auto& [var, term] : positions_[i + 1].store) {
      state.values.emplace(var, value_in(*model, term));
    }
    trail.push_back({moves_[i], std::move(state)});
  }
  return trail;
}

std::optional<Velocity> SymbolicRun::steady_velocity(const Transition& turn) {
  std::optional<Velocity> velocity = velocity_of(turn, false);
  return velocity || turn.locals == 0 ? velocity : velocity_of(turn, true);
}

std::optional<Velocity> SymbolicRun::velocity_of(const Transition& turn, bool locals_drift) {
  Demand demand;
  const Store first = with_fresh_locals(positions_.back().store, turn);
  Store second = apply(turn, first, demand);
  if (locals_drift) {
    second = with_fresh_locals(std::move(second), turn);
  } else {
    second.insert(first.lower_bound(first_local), first.end());
  }
  z3::expr_vector changes(smt());
  for (const auto& [var, third] : apply(turn, second, demand)) {
    const Linear change = second.at(var) - first.at(var);
    demand.guard.push_back({third - second.at(var) - change, true});
    if (change != Linear()) changes.push_back(to_z3(change, constant_for) != 0);
  }
  for (const Residue& residue : turn.residues) {
    for (const Linear& argument : residue.arguments) {
      demand.guard.push_back({argument.substitute(second) - argument.substitute(first), true});
    }
  }
  if (changes.empty() || !normalise(demand.guard)) return std::nullopt;
  const std::optional<z3::model> model = model_for(formula_for(demand) && z3::mk_or(changes));
  if (!model) return std::nullopt;
  Velocity velocity;
  for (const auto& [var, term] : second) {
    velocity.emplace(var, value_in(*model, term - first.at(var)));
  }
  return velocity;
}

}  // namespace haltcert::recurrence
