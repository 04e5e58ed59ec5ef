#include "prover/logic/farkas.hpp"

namespace haltcert {

ParametricTerm& ParametricTerm::add(const Linear& factor, const Linear& term) {
  for (const auto& [var, coefficient] : term.monomials()) {
    coefficients[var].add(factor, coefficient);
  }
  constant.add(factor, term.constant());
  return *this;
}

std::vector<Var> FarkasSystem::require_non_negative(ParametricTerm term, const Cube& cube) {
  std::vector<Var> multipliers;
  for (const Constraint& constraint : cube) {
    const Var multiplier = multipliers.emplace_back(new_unknown());
    if (!constraint.is_equality) conditions_.push_back({Linear::of(multiplier)});
    term.add(Linear::of(multiplier, -1), constraint.term);
  }
  for (auto& [var, rest] : term.coefficients) conditions_.push_back({std::move(rest), true});
  conditions_.push_back({std::move(term.constant)});
  return multipliers;
}

}  // namespace haltcert
