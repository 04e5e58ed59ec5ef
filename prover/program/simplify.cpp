// Removing the locals of a transition without changing its relation on the integers.
#include <algorithm>
#include <set>
#include <utility>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/program/products.hpp"
#include "prover/program/program.hpp"

namespace haltcert {
namespace {

std::map<Var, std::size_t> count_locals(Transition& transition) {
  std::map<Var, std::size_t> uses;
  transition.for_each_term([&](const Linear& term) {
    for (const auto& [var, coefficient] : term.monomials()) {
      if (is_local(var)) ++uses[var];
    }
  });
  return uses;
}

bool solve_for_locals(Transition& transition) {
  bool changed = false;
  for (const Constraint& equality : transition.guard) {
    const auto& monomials = equality.term.monomials();
    const auto unit = std::find_if(monomials.rbegin(), monomials.rend(), [](const auto& monomial) {
      return is_local(monomial.first) && abs(monomial.second) == 1;
    });
    if (!equality.is_equality || unit == monomials.rend()) continue;
    const Var local = unit->first;
    const Linear zero = equality.term * unit->second;
    transition.for_each_term([&](Linear& term) {
      if (term.mentions(local)) term.add(zero, -term.coefficient(local));
    });
    changed = true;
  }
  return changed;
}

// A product goes if a factor is constant, if it is stated twice, or if nothing uses its result.
bool resolve_a_product(Transition& transition) {
  auto& side_conditions = transition.side_conditions;
  std::map<Var, std::size_t> uses =
      side_conditions.empty() ? decltype(uses)() : count_locals(transition);
  for (auto side = side_conditions.begin(); side != side_conditions.end(); ++side) {
    if (!is_product(*side)) continue;
    const Linear& result = side->arguments[0];
    const Linear& left = side->arguments[1];
    const Linear& right = side->arguments[2];
    const auto twin = std::find_if(side_conditions.begin(), side, [&](const SideCondition& other) {
      return is_product(other) && other.arguments[1] == left && other.arguments[2] == right;
    });
    if (left.is_constant() || right.is_constant()) {
      const Linear value = left.is_constant() ? right * left.constant() : left * right.constant();
      transition.guard.push_back({result - value, true});
    } else if (twin != side) {
      transition.guard.push_back({result - twin->arguments[0], true});
    } else if (std::ranges::none_of(result.monomials(), [&](auto& part) {
                 return uses[part.first] == 1 && abs(part.second) == 1;
               })) {
      continue;
    }
    side_conditions.erase(side);
    return true;
  }
  return false;
}

// Where the dark shadow says what the real one says, both are the projection on the integers. That
// is so if each pair of bounds has a unit, or leaves room everywhere as those of a quotient do.
bool project_exactly(Cube& guard, Var local, std::size_t uses) {
  const auto is_bound = [&](const Constraint& c) {
    return !c.is_equality && c.term.mentions(local);
  };
  if (std::cmp_not_equal(std::ranges::count_if(guard, is_bound), uses)) return false;
  const VariableBounds bounds(guard, local);
  if (bounds.pairs() > uses) return false;
  const auto says_the_same = [](const Constraint& dark, const Constraint& real) {
    return dark == real || (dark.term.is_constant() && dark.holds_at({}));
  };
  const Cube shadow = bounds.real_shadow();
  if (!std::ranges::equal(bounds.dark_shadow(), shadow, says_the_same)) return false;
  replace_bounds(guard, local, shadow);
  return true;
}

bool project_a_local(Transition& transition) {
  const auto uses = count_locals(transition);
  return std::ranges::any_of(uses, [&](const auto& use) {
    return project_exactly(transition.guard, use.first, use.second);
  });
}

// In order of appearance, so that equal transitions look equal.
void renumber_locals(Transition& transition) {
  std::map<Var, Var> names;
  transition.for_each_term([&](Linear& term) {
    if (!term.is_constant() && is_local(term.monomials().back().first)) {
      term = term.rename([&](Var var) {
        const auto fresh = Var::local(names.size());
        return is_current(var) ? var : names.emplace(var, fresh).first->second;
      });
    }
  });
  transition.locals = names.size();
}

}  // namespace

bool simplify(Transition& transition) {
  do {
    if (!normalise(transition.guard)) return false;
    if (transition.locals == 0 && transition.side_conditions.empty()) return true;
  } while (solve_for_locals(transition) || resolve_a_product(transition) ||
           project_a_local(transition));
  renumber_locals(transition);
  return normalise(transition.guard);
}

}  // namespace haltcert
