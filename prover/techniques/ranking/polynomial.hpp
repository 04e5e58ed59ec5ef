// Polynomials of small degree, and the ones that a transition computes.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "prover/program/program.hpp"

namespace haltcert {

using Monomial = std::vector<Var>;               // Its factors, in order; none for 1.
using Polynomial = std::map<Monomial, Integer>;  // No coefficient is zero.

// The values of a transition as polynomials in the state before it. A value has none if it depends
// on a free choice, or if its polynomial would be large.
class Expansion {
 public:
  explicit Expansion(const Transition& transition);

  // Of the product that a side condition states.
  [[nodiscard]] std::optional<Polynomial> of(const SideCondition& side) const;

  // Of a monomial in the state after the transition.
  [[nodiscard]] std::optional<Polynomial> after(const Monomial& monomial) const;

 private:
  [[nodiscard]] std::optional<Polynomial> of(const Linear& term) const;

  const Transition& transition_;
  std::map<Var, Polynomial> locals_;
};

}  // namespace haltcert
