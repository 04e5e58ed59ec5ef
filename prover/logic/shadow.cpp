#include "prover/logic/shadow.hpp"

#include <algorithm>

#include "prover/logic/simplex.hpp"

namespace haltcert {
namespace {

constexpr std::size_t most_combinations = 40;

// Adds a multiple of `with` so that `var` cancels; `term` is scaled by a positive number.
void cancel(Linear& term, const Linear& with, Var var) {
  const Integer mine = term.coefficient(var);
  if (mine != 0) {
    const Integer theirs = with.coefficient(var);
    term *= abs(theirs);
    term.add(with, -sgn(theirs) * mine);
  }
}

void solve_equalities(Cube& cube, const std::function<bool(Var)>& keep) {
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

std::optional<Var> cheapest_variable(const Cube& cube, const std::function<bool(Var)>& keep) {
  std::map<Var, std::pair<std::size_t, std::size_t>> bounds;
  for (const Linear& term : inequalities(cube)) {
    for (const auto& [var, coefficient] : term.monomials()) {
      if (!keep(var)) ++(coefficient > 0 ? bounds[var].first : bounds[var].second);
    }
  }
  const auto best = std::min_element(bounds.begin(), bounds.end(), [](auto& left, auto& right) {
    return left.second.first * left.second.second < right.second.first * right.second.second;
  });
  return best == bounds.end() ? std::nullopt : std::optional(best->first);
}

Cube combine_bounds(Cube cube, Var var) {
  const auto bounds_begin = std::partition(
      cube.begin(), cube.end(), [&](const Constraint& c) { return !c.term.mentions(var); });
  std::vector<Linear> bounds = inequalities(Cube(bounds_begin, cube.end()));
  cube.erase(bounds_begin, cube.end());
  // Short constraints first: they survive if the combinations are cut off.
  std::stable_sort(bounds.begin(), bounds.end(), [](const Linear& left, const Linear& right) {
    return left.monomials().size() < right.monomials().size();
  });
  const std::size_t limit = cube.size() + most_combinations;
  for (const Linear& lower : bounds) {
    for (const Linear& upper : bounds) {
      if (cube.size() < limit && lower.coefficient(var) > 0 && upper.coefficient(var) < 0) {
        cube.push_back({lower});
        cancel(cube.back().term, upper, var);
      }
    }
  }
  return cube;
}

}  // namespace

std::optional<Cube> shadow(Cube cube, const std::function<bool(Var)>& keep) {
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
    cube = combine_bounds(std::move(cube), *var);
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
    if (std::any_of(monomials.begin(), monomials.end(), [&](const auto& monomial) {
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
