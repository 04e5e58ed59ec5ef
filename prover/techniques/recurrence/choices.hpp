// Getting rid of the values that a step may choose.
#pragma once

#include <optional>

#include "prover/logic/bridge.hpp"

namespace haltcert::recurrence {

// For each local a term over the other constants, such that `formula` still holds in `model` when
// the terms replace the locals. A local follows an equation or its nearest bound where it can, so
// that the same choice serves many states; otherwise it keeps its value.
z3::expr_vector resolve_choices(z3::expr formula, const z3::expr_vector& locals,
                                const z3::model& model);

// A formula equivalent to `exists locals. formula`, if a small one is found.
std::optional<z3::expr> without_locals(const z3::expr& formula, const z3::expr_vector& locals,
                                       bool is_linear);

z3::expr replaced(z3::expr term, const z3::expr_vector& constants, const z3::expr_vector& images);

}  // namespace haltcert::recurrence
