#include "prover/techniques/recurrence/region.hpp"

#include <algorithm>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/logic/projection.hpp"
#include "prover/logic/skolem.hpp"
#include "prover/program/formulas.hpp"

namespace haltcert::recurrence {
namespace {

constexpr std::size_t most_disjuncts = 24;

// Projection fixes the factors of a product, and so never ends on one. This keeps the products.
Formula by_skolem_terms(const Formula& formula, const z3::expr_vector& locals) {
  if (locals.empty()) return formula;
  z3::solver solver = make_solver(query_effort);
  solver.add(formula);
  Formulas disjuncts;
  z3::check_result answer = z3::unknown;
  while ((answer = solver.check()) == z3::sat && disjuncts.size() < most_disjuncts) {
    disjuncts.push_back(
        replaced(formula, locals, skolem_terms(formula, locals, solver.get_model())));
    solver.add(!disjuncts.back());
  }
  if (answer != z3::unsat) throw GaveUp("no few Skolem terms serve all states");
  return any_of(disjuncts);
}

bool plainly_includes(const Region& outer, const Region& inner) {
  if (outer.from != inner.from || outer.locals != 0 || !outer.side_conditions.empty()) return false;
  Simplex simplex(inner.guard);
  const std::vector<Linear> bounds = inequalities(outer.guard);
  return !simplex.feasible() ||
         std::ranges::all_of(bounds, [&](const Linear& bound) { return simplex.implies(bound); });
}

}  // namespace

Region region_at(NodeId node, Cube cube, std::size_t locals) {
  return {.from = node, .to = node, .locals = locals, .guard = std::move(cube)};
}

Region region_of(const State& state) {
  Cube cube;
  for (const auto& [var, value] : state.values) cube.push_back({Linear::of(var) - value, true});
  return region_at(state.node, std::move(cube));
}

std::optional<Region> preimage(const Transition& transition, const Region& region) {
  std::optional<Region> before = compose(transition, region);
  if (before) {
    before->to = before->from;
    before->rules.clear();
  }
  return before;
}

std::optional<Term> states_of(const Region& region) {
  Region reduced = region;
  drop_redundant(reduced.guard);
  if (!simplify(reduced)) return Term::boolean(false);
  if (reduced.locals == 0 && reduced.side_conditions.empty()) return to_term(reduced.guard);
  try {
    const Formula condition = condition_of(reduced);
    const Formula states = reduced.side_conditions.empty()
                               ? eliminate(condition, is_current, most_disjuncts)
                               : by_skolem_terms(condition, locals_of(reduced));
    return term_of(states.simplify());
  } catch (const GaveUp&) {
    return std::nullopt;
  }
}

std::optional<StateSet> union_of(std::vector<Region> regions) {
  std::vector<Region> kept;
  for (Region& region : regions) {
    if (std::ranges::none_of(
            kept, [&](const Region& other) { return plainly_includes(other, region); })) {
      std::erase_if(kept, [&](const Region& other) { return plainly_includes(region, other); });
      kept.push_back(std::move(region));
    }
  }
  StateSet set;
  for (const Region& region : kept) {
    const std::optional<Term> states = states_of(region);
    if (!states) return std::nullopt;
    unite(set, {{region.from, *states}});
  }
  return set;
}

void add_way_into(const Moves& moves, const Region& target, std::vector<Region>& regions) {
  Region after = target;
  for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
    std::optional<Region> before = preimage((*move)->relation, after);
    if (!before) return;
    if ((*move)->is_loop()) {
      // A turn is either the last one, or leaves some to go.
      add_way_into((*move)->body, after, regions);
      add_way_into((*move)->body, *before, regions);
    } else {
      regions.push_back(*before);
    }
    after = std::move(*before);
  }
}

}  // namespace haltcert::recurrence
