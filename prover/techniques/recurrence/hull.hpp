// What some states have in common: bounds on given terms, affine equations and congruences.
#pragma once

#include <vector>

#include "prover/logic/linear.hpp"

namespace haltcert::recurrence {

class Hull {
 public:
  Hull(const std::vector<Linear>& bounded_terms, const Valuation& first);

  // Adds a state, and keeps the bounds tight.
  void include(const Valuation& state) { add(state, false); }
  // Adds a state. A bound that it breaks falls to 1, 0 or -1, or goes, so only finitely many
  // states can change the hull.
  void widen(const Valuation& state) { add(state, true); }

  // Conditions on Current variables, the plainest first.
  [[nodiscard]] std::vector<Term> facts() const;

 private:
  struct Congruence {
    Var var;
    Integer sample;
    Integer modulus;  // 0 while the variable has had one value only.
  };

  void add(const Valuation& state, bool widens);
  void weaken_equations(const Valuation& state);

  std::vector<std::pair<Linear, Integer>> bounds_;  // The term is at least the number.
  std::vector<Linear> equations_;
  std::vector<Congruence> congruences_;
};

}  // namespace haltcert::recurrence
