// Skolem terms from a model: a way to make the choices of a formula, also a non-linear one.
#pragma once

#include "prover/logic/formula.hpp"

namespace haltcert {

// For each local a term over the other constants, such that `formula` still holds in `model` when
// the terms replace the locals. A local follows an equation or its nearest bound where it can, so
// that the same choice serves many states; otherwise it keeps its value.
z3::expr_vector skolem_terms(Formula formula, const z3::expr_vector& locals,
                             const z3::model& model);

z3::expr replaced(z3::expr term, const z3::expr_vector& constants, const z3::expr_vector& images);

}  // namespace haltcert
