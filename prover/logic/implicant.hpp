// The cube of a formula in which a model lies.
#pragma once

#include "prover/logic/formula.hpp"

namespace haltcert {

// A cube and a point in it.
struct Sample {
  Cube cube;
  Valuation point;
};

// Comparisons of integers whose values in the model give the formula the value that it has there.
Formulas implicant(const Formula& formula, const z3::model& model);

// Linear constraints that hold in the model and imply the formula. Each quotient becomes a fresh
// variable, and all factors of a product but one are fixed to their values.
Sample cube_around(const Formula& formula, const z3::model& model);

}  // namespace haltcert
