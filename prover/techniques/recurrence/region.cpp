#include "prover/techniques/recurrence/region.hpp"

#include <algorithm>

#include "prover/logic/shadow.hpp"
#include "prover/techniques/recurrence/choices.hpp"
#include "prover/techniques/recurrence/formulas.hpp"

namespace haltcert::recurrence {
namespace {

bool plainly_includes(const Region& outer, const Region& inner) {
  if (outer.from != inner.from || outer.locals != 0 || !outer.residues.empty()) return false;
  Simplex simplex(inner.guard);
  const std::vector<Linear> bounds = inequalities(outer.guard);
  return !simplex.feasible() || std::all_of(bounds.begin(), bounds.end(), [&](const Linear& bound) {
    return simplex.implies(bound);
  });
}

}  // namespace

Region region_at(NodeId node, Cube cube, Var locals) {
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
  if (reduced.locals == 0 && reduced.residues.empty()) return to_term(reduced.guard);
  const std::optional<z3::expr> states =
      without_locals(condition_of(reduced), locals_of(reduced), reduced.residues.empty());
  return states ? std::optional(term_of(*states)) : std::nullopt;
}

std::optional<StateSet> union_of(std::vector<Region> regions) {
  std::vector<Region> kept;
  for (Region& region : regions) {
    if (std::none_of(kept.begin(), kept.end(),
                     [&](const Region& other) { return plainly_includes(other, region); })) {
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
