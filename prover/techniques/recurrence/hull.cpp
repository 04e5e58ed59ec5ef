#include "prover/techniques/recurrence/hull.hpp"

#include <algorithm>

namespace haltcert::recurrence {
namespace {

// Larger numbers are accidents of having few samples, and are hard on solvers.
constexpr int largest_modulus = 64;
constexpr int small_moduli = 12;  // A larger modulus keeps what it has in common with this.
constexpr int largest_coefficient = 1000;

}  // namespace

Hull::Hull(const std::vector<Linear>& bounded_terms, const Valuation& first) {
  for (const Linear& term : bounded_terms) bounds_.emplace_back(term, term.at(first));
  for (const auto& [var, value] : first) {
    equations_.push_back(Linear::of(var) - value);
    congruences_.push_back({var, value, 0});
  }
}

void Hull::add(const Valuation& state, bool widens) {
  std::vector<std::pair<Linear, Integer>> kept;
  for (auto& [term, bound] : bounds_) {
    const Integer value = term.at(state);
    if (value >= bound || !widens) {
      kept.emplace_back(std::move(term), std::min(value, bound));
    } else if (value >= -1) {
      kept.emplace_back(std::move(term), sgn(value));
    }
  }
  bounds_ = std::move(kept);
  weaken_equations(state);
  for (Congruence& congruence : congruences_) {
    congruence.modulus = gcd(congruence.modulus, state.at(congruence.var) - congruence.sample);
  }
}

// Karr's join: one broken equation is given up to mend the others.
void Hull::weaken_equations(const Valuation& state) {
  const auto broken =
      std::ranges::find_if(equations_, [&](const Linear& term) { return term.at(state) != 0; });
  if (broken == equations_.end()) return;
  const Linear pivot = *broken;
  const Integer error = pivot.at(state);
  equations_.erase(broken);
  for (Linear& equation : equations_) {
    if (const Integer value = equation.at(state); value != 0) {
      equation = equation * error - pivot * value;
      equation.divide(equation.content());
    }
  }
}

std::vector<Term> Hull::facts() const {
  std::vector<Term> facts;
  for (const auto& [term, bound] : bounds_) facts.push_back(to_term(Constraint{term - bound}));
  for (const Linear& equation : equations_) {
    const auto& parts = equation.monomials();
    if (parts.size() > 1 && std::ranges::all_of(parts, [](const auto& part) {
          return abs(part.second) <= largest_coefficient;
        })) {
      facts.push_back(to_term(Constraint{equation, true}));
    }
  }
  for (const auto& [var, sample, modulus] : congruences_) {
    if (modulus > 1) {
      const Integer divisor =
          modulus <= largest_modulus ? modulus : Integer(gcd(modulus, small_moduli));
      const Integer rest = (sample % divisor + divisor) % divisor;
      facts.push_back(
          Term::apply(Op::Eq, {Term::apply(Op::Mod, {variable_term(var), Term::numeral(divisor)}),
                               Term::numeral(rest)}));
    }
  }
  return facts;
}

}  // namespace haltcert::recurrence
