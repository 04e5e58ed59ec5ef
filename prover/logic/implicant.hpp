// The cube of a formula in which a model lies.
#pragma once

#include "prover/logic/formula.hpp"

namespace haltcert::logic {

// A cube and a point in it.
struct Sample {
  Cube cube;
  Valuation point;
};

// Literals that hold in the model and imply the formula. Each quotient becomes a fresh variable,
// and all factors of a product but one are fixed to their values.
Sample implicant(const Formula& formula, const z3::model& model);

}  // namespace haltcert::logic
