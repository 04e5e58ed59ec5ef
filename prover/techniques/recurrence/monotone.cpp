#include "prover/techniques/recurrence/monotone.hpp"

#include <algorithm>

#include "prover/program/formulas.hpp"
#include "prover/techniques/recurrence/way_back.hpp"

namespace haltcert::recurrence {
namespace {

// Differences of this order and higher must vanish, which ends chains that would go on for ever.
constexpr int highest_free_difference = 3;
constexpr int highest_difference = 10;

// Strengthens `set` until `step` keeps it: where `g >= 0` may fail after a step, it asks that g
// does not fall, and so on for that condition.
std::optional<Cube> kept_by(const Substitution& step, Cube open, const Cube& invariant) {
  Cube set;
  for (int order = 0; order < highest_difference; ++order) {
    if (!normalise(open)) return std::nullopt;
    if (open.empty()) {
      return Simplex(set + invariant).feasible() ? std::optional(set) : std::nullopt;
    }
    set = set + open;
    Simplex simplex(set);
    if (!simplex.feasible()) return std::nullopt;
    Cube differences;
    for (const Constraint& constraint : open) {
      const Linear next = constraint.term.substitute(step);
      if (next != constraint.term &&
          (!simplex.implies(next) || (constraint.is_equality && !simplex.implies(-next)))) {
        differences.push_back(
            {next - constraint.term, constraint.is_equality || order >= highest_free_difference});
      }
    }
    open = std::move(differences);
  }
  return std::nullopt;
}

// Each local changes by a fixed amount from turn to turn if `drifts`, and not at all otherwise.
std::optional<Region> monotone_region(const Transition& turn, bool drifts, const Cube& invariant) {
  Substitution step = turn.updates;
  for (std::size_t i = 0; drifts && i < turn.locals; ++i) {
    step[Var::local(i)] = Linear::of(Var::local(i)) + Linear::of(Var::local(turn.locals + i));
  }
  Cube required = turn.guard;
  for (const SideCondition& side : turn.side_conditions) {
    for (const Linear& argument : side.arguments) {
      required.push_back({argument.substitute(step) - argument, true});
    }
  }
  std::optional<Cube> kept = kept_by(step, std::move(required), invariant);
  if (!kept) return std::nullopt;
  Region region = region_at(turn.from, std::move(*kept), drifts ? 2 * turn.locals : turn.locals);
  region.side_conditions = turn.side_conditions;
  return simplify(region) ? std::optional(region) : std::nullopt;
}

// Puts each local at a bound that depends on the state, be it one that only the guard of the next
// turn sets. Nothing if no local has such a bound.
std::optional<Transition> at_bounds(Transition turn) {
  Cube tests = turn.guard;
  std::erase_if(tests, [](const Constraint& test) { return !is_over_state(test.term); });
  for (const Constraint& next_test : substitute(tests, turn.updates)) {
    if (!next_test.term.is_constant() && !is_over_state(next_test.term)) {
      turn.guard.push_back(next_test);
    }
  }
  bool changed = false;
  for (std::size_t i = 0; i < turn.locals; ++i) {
    const Var local = Var::local(i);
    const auto bound = std::ranges::find_if(turn.guard, [&](const Constraint& c) {
      return !c.is_equality && abs(c.term.coefficient(local)) == 1 &&
             is_current(c.term.monomials().front().first);
    });
    if (bound != turn.guard.end()) bound->is_equality = changed = true;
  }
  return changed && simplify(turn) ? std::optional(turn) : std::nullopt;
}

// The arguments of the side conditions never change along the run, so they can keep the values that
// they have in `state`, which makes the region linear.
std::optional<Region> without_side_conditions(Region region, const State& state) {
  if (region.side_conditions.empty()) return region;
  z3::solver solver = make_solver(query_effort);
  const std::optional<z3::model> model =
      model_with(solver, condition_of(region) && formula_of(state.values));
  if (!model) return std::nullopt;
  for (const SideCondition& side : std::exchange(region.side_conditions, {})) {
    for (const Linear& argument : side.arguments) {
      region.guard.push_back({argument - integer_in(*model, to_z3(argument, constant)), true});
    }
  }
  return simplify(region) ? std::optional(region) : std::nullopt;
}

}  // namespace

std::vector<Region> monotone_regions(const Transition& turn, const Cube& invariant) {
  std::vector<Region> regions;
  const auto add = [&](const Transition& variant, bool drifts) {
    std::optional<Region> region = monotone_region(variant, drifts, invariant);
    if (region && std::ranges::none_of(
                      regions, [&](const Region& known) { return known.guard == region->guard; })) {
      regions.push_back(std::move(*region));
    }
  };
  add(turn, false);
  if (turn.locals > 0) {
    if (const std::optional<Transition> bounded = at_bounds(turn)) add(*bounded, false);
    add(turn, true);
  }
  return regions;
}

Finding lasso_witness(const Task& task, const ConcretePath& stem, const Recurrence& recurrence) {
  const std::optional<Region> head = without_side_conditions(recurrence.region, stem.back().to);
  if (!head) return std::nullopt;
  // The first move needs no pre-image: the head already has its successors in the rest.
  const Moves& cycle = recurrence.cycle;
  std::vector<Region> regions{*head};
  add_way_into({cycle.begin() + (cycle.front()->is_loop() ? 0 : 1), cycle.end()}, *head, regions);
  std::optional<StateSet> recurrent = union_of(std::move(regions));
  if (!recurrent) return std::nullopt;
  return nontermination_witness(task.system, task.program, stem, std::move(*recurrent));
}

}  // namespace haltcert::recurrence
