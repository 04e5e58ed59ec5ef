// Eliminating variables from a cube by the methods of Gauss and of Fourier and Motzkin, with
// Pugh's dark shadow for the integers. It needs no solver; projection.hpp builds on it.
#pragma once

#include <optional>
#include <vector>

#include "prover/logic/linear.hpp"

namespace haltcert {

// Adds a multiple of `with` so that `var` cancels; `term` is scaled by a positive number.
void cancel(Linear& term, const Linear& with, Var var);

// The bounds that a cube puts on one variable, as terms that are not negative.
struct VariableBounds {
  VariableBounds(const Cube& cube, Var bounded);

  // Each lower bound against each upper one: some rational value lies between them all.
  [[nodiscard]] Cube real_shadow() const { return resolvents(false); }
  // The same with so much room that an integer does.
  [[nodiscard]] Cube dark_shadow() const { return resolvents(true); }
  [[nodiscard]] std::size_t count() const { return lower.size() + upper.size(); }
  [[nodiscard]] std::size_t pairs() const { return lower.size() * upper.size(); }

  Var var;
  std::vector<Linear> lower;
  std::vector<Linear> upper;

 private:
  [[nodiscard]] Cube resolvents(bool is_dark) const;
};

// Puts `shadow` in the place of the constraints on the variable.
void replace_bounds(Cube& cube, Var var, const Cube& shadow);

// A cube over the kept variables that `cube` implies; nothing if the cube turns out empty.
// It is the rational projection unless that grows large, and then something weaker.
std::optional<Cube> project_convex(Cube cube, const Variables& keep);

// Drops the constraints that the others imply.
void drop_redundant(Cube& cube);

}  // namespace haltcert
