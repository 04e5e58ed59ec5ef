// Removing the locals of a transition without changing its relation on the integers.
#include <algorithm>
#include <set>

#include "prover/program/products.hpp"
#include "prover/program/program.hpp"

namespace haltcert {
namespace {

template <typename Visit>
void for_each_term(Transition& transition, const Visit& visit) {
  for (auto& [var, update] : transition.updates) visit(update);
  for (Residue& residue : transition.residues) {
    std::for_each(residue.arguments.begin(), residue.arguments.end(), visit);
  }
  for (Constraint& constraint : transition.guard) visit(constraint.term);
}

std::map<Var, std::size_t> count_locals(Transition& transition) {
  std::map<Var, std::size_t> uses;
  for_each_term(transition, [&](const Linear& term) {
    for (const auto& [var, coefficient] : term.monomials()) {
      if (var >= first_local) ++uses[var];
    }
  });
  return uses;
}

bool solve_for_locals(Transition& transition) {
  bool changed = false;
  for (const Constraint& equality : transition.guard) {
    const auto& monomials = equality.term.monomials();
    const auto unit = std::find_if(monomials.rbegin(), monomials.rend(), [](const auto& monomial) {
      return monomial.first >= first_local && abs(monomial.second) == 1;
    });
    if (!equality.is_equality || unit == monomials.rend()) continue;
    const Var local = unit->first;
    const Linear zero = equality.term * unit->second;
    for_each_term(transition, [&](Linear& term) {
      if (term.mentions(local)) term.add(zero, -term.coefficient(local));
    });
    changed = true;
  }
  return changed;
}

// A product goes if a factor is constant, if it is stated twice, or if nothing uses its result.
bool resolve_a_product(Transition& transition) {
  auto& residues = transition.residues;
  std::map<Var, std::size_t> uses = residues.empty() ? decltype(uses)() : count_locals(transition);
  for (auto residue = residues.begin(); residue != residues.end(); ++residue) {
    if (!is_product(*residue)) continue;
    const Linear& result = residue->arguments[0];
    const Linear& left = residue->arguments[1];
    const Linear& right = residue->arguments[2];
    const auto twin = std::find_if(residues.begin(), residue, [&](const Residue& other) {
      return is_product(other) && other.arguments[1] == left && other.arguments[2] == right;
    });
    if (left.is_constant() || right.is_constant()) {
      const Linear value = left.is_constant() ? right * left.constant() : left * right.constant();
      transition.guard.push_back({result - value, true});
    } else if (twin != residue) {
      transition.guard.push_back({result - twin->arguments[0], true});
    } else if (std::none_of(result.monomials().begin(), result.monomials().end(), [&](auto& part) {
                 return uses[part.first] == 1 && abs(part.second) == 1;
               })) {
      continue;
    }
    residues.erase(residue);
    return true;
  }
  return false;
}

// Fourier-Motzkin elimination is exact on the integers if each pair of bounds has a unit.
bool project_exactly(Cube& guard, Var local, std::size_t uses) {
  std::vector<Linear> lower;
  std::vector<Linear> upper;
  for (const Constraint& constraint : guard) {
    if (constraint.term.mentions(local) && !constraint.is_equality) {
      (constraint.term.coefficient(local) > 0 ? lower : upper).push_back(constraint.term);
    }
  }
  if (lower.size() + upper.size() != uses || lower.size() * upper.size() > uses) return false;
  Cube combined;
  for (const Linear& low : lower) {
    for (const Linear& high : upper) {
      const Integer a = low.coefficient(local);
      const Integer b = -high.coefficient(local);
      const Linear sum = low * b + high * a;
      // So is a pair that leaves room for an integer everywhere, as the bounds of a quotient do.
      if (a != 1 && b != 1 && !(sum.is_constant() && sum.constant() >= (a - 1) * (b - 1))) {
        return false;
      }
      combined.push_back({sum});
    }
  }
  std::erase_if(guard, [&](const Constraint& c) { return c.term.mentions(local); });
  guard = std::move(guard) + combined;
  return true;
}

bool project_a_local(Transition& transition) {
  const auto uses = count_locals(transition);
  return std::any_of(uses.begin(), uses.end(), [&](const auto& use) {
    return project_exactly(transition.guard, use.first, use.second);
  });
}

// In order of appearance, so that equal transitions look equal.
void renumber_locals(Transition& transition) {
  std::map<Var, Var> names;
  for_each_term(transition, [&](Linear& term) {
    if (!term.is_constant() && term.monomials().back().first >= first_local) {
      term = term.rename([&](Var var) {
        const auto fresh = first_local + static_cast<Var>(names.size());
        return var < first_local ? var : names.emplace(var, fresh).first->second;
      });
    }
  });
  transition.locals = static_cast<Var>(names.size());
}

}  // namespace

bool simplify(Transition& transition) {
  do {
    if (!normalise(transition.guard)) return false;
    if (transition.locals == 0 && transition.residues.empty()) return true;
  } while (solve_for_locals(transition) || resolve_a_product(transition) ||
           project_a_local(transition));
  renumber_locals(transition);
  return normalise(transition.guard);
}

}  // namespace haltcert
