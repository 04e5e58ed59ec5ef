// Farkas' lemma: a linear term is not negative on a cube if it exceeds a non-negative combination
// of the cube's constraints by a constant. So a claim about all points of a cube becomes linear
// conditions on the unknown coefficients of the term. Rankings and interpolants both rest on it.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "prover/logic/linear.hpp"

namespace haltcert {

// A linear term whose coefficients and constant are linear terms over unknowns.
struct ParametricTerm {
  std::map<Var, Linear> coefficients;
  Linear constant;

  // Adds `factor * term`, where the factor is over the unknowns.
  ParametricTerm& add(const Linear& factor, const Linear& term);
};

// Conditions on rational unknowns.
class FarkasSystem {
 public:
  Var new_unknown() { return Var::symbol(unknowns_++); }

  // Demands that the term is not negative on the cube. Gives the multiplier of each constraint.
  std::vector<Var> require_non_negative(ParametricTerm term, const Cube& cube);

  // What was demanded since the last call.
  Cube take_conditions() { return std::exchange(conditions_, {}); }

 private:
  std::size_t unknowns_ = 0;
  Cube conditions_;
};

}  // namespace haltcert
