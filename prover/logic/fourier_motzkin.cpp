#include "prover/logic/fourier_motzkin.hpp"

#include <algorithm>
#include <utility>

#include "prover/logic/simplex.hpp"

namespace haltcert {
namespace {

constexpr std::size_t most_combinations = 40;

void solve_equalities(Cube& cube, const Variables& keep) {
  for (Constraint& equality : cube) {
    const auto& monomials = equality.term.monomials();
    const auto gone = std::find_if(monomials.rbegin(), monomials.rend(),
                                   [&](const auto& monomial) { return !keep(monomial.first); });
    if (!equality.is_equality || gone == monomials.rend()) continue;
    const Var var = gone->first;
    const Linear solved = std::exchange(equality.term, Linear());
    for (Constraint& other : cube) cancel(other.term, solved, var);
  }
}

std::optional<Var> cheapest_variable(const Cube& cube, const Variables& keep) {
  std::map<Var, std::pair<std::size_t, std::size_t>> bounds;
  for (const Linear& term : inequalities(cube)) {
    for (const auto& [var, coefficient] : term.monomials()) {
      if (!keep(var)) ++(coefficient > 0 ? bounds[var].first : bounds[var].second);
    }
  }
  const auto best = std::ranges::min_element(bounds, [](auto& left, auto& right) {
    return left.second.first * left.second.second < right.second.first * right.second.second;
  });
  return best == bounds.end() ? std::nullopt : std::optional(best->first);
}

// The real shadow of so many bounds that it stays small, the short ones first.
Cube small_shadow(VariableBounds bounds) {
  const auto length = [](const Linear& bound) { return bound.monomials().size(); };
  std::ranges::stable_sort(bounds.lower, {}, length);
  std::ranges::stable_sort(bounds.upper, {}, length);
  if (bounds.pairs() > most_combinations) {
    bounds.lower.resize(most_combinations / bounds.upper.size() + 1);
  }
  Cube shadow = bounds.real_shadow();
  shadow.resize(std::min(shadow.size(), most_combinations));
  return shadow;
}

}  // namespace

void cancel(Linear& term, const Linear& with, Var var) {
  const Integer mine = term.coefficient(var);
  if (mine != 0) {
    const Integer theirs = with.coefficient(var);
    term *= abs(theirs);
    term.add(with, -sgn(theirs) * mine);
  }
}

VariableBounds::VariableBounds(const Cube& cube, Var bounded) : var(bounded) {
  for (const auto& [term, is_equality] : cube) {
    if (!term.mentions(var)) continue;
    const bool is_lower = term.coefficient(var) > 0;
    (is_lower ? lower : upper).push_back(term);
    if (is_equality) (is_lower ? upper : lower).push_back(-term);
  }
}

Cube VariableBounds::resolvents(bool is_dark) const {
  Cube cube;
  for (const Linear& below : lower) {
    for (const Linear& above : upper) {
      Linear& sum = cube.emplace_back(Constraint{below}).term;
      cancel(sum, above, var);
      if (is_dark) sum += (below.coefficient(var) - 1) * (above.coefficient(var) + 1);
    }
  }
  return cube;
}

void replace_bounds(Cube& cube, Var var, const Cube& shadow) {
  std::erase_if(cube, [&](const Constraint& bound) { return bound.term.mentions(var); });
  cube = std::move(cube) + shadow;
}

std::optional<Cube> project_convex(Cube cube, const Variables& keep) {
  const std::size_t crowded = 2 * cube.size() + most_combinations;
  while (true) {
    solve_equalities(cube, keep);
    if (!normalise(cube)) return std::nullopt;
    if (cube.size() > crowded) {
      drop_redundant(cube);
      cube.resize(std::min(cube.size(), crowded));
    }
    const std::optional<Var> var = cheapest_variable(cube, keep);
    if (!var) return cube;
    replace_bounds(cube, *var, small_shadow({cube, *var}));
  }
}

void drop_redundant(Cube& cube) {
  // A bound can only follow from others that bound each of its variables on the same side.
  std::map<std::pair<Var, int>, std::size_t> bounds;
  for (const Linear& term : inequalities(cube)) {
    for (const auto& [var, coefficient] : term.monomials()) ++bounds[{var, sgn(coefficient)}];
  }
  for (std::size_t i = cube.size(); i-- > 0;) {
    const auto& monomials = cube[i].term.monomials();
    if (std::ranges::any_of(monomials, [&](const auto& monomial) {
          return bounds[{monomial.first, sgn(monomial.second)}] == 1;
        })) {
      continue;
    }
    const auto position = cube.begin() + static_cast<std::ptrdiff_t>(i);
    Constraint constraint = std::exchange(*position, {});
    Simplex others(cube);
    if (others.implies(constraint.term) &&
        (!constraint.is_equality || others.implies(-constraint.term))) {
      cube.erase(position);
    } else {
      *position = std::move(constraint);
    }
  }
}

}  // namespace haltcert
