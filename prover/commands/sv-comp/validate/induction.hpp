// Proves the claims of a witness from the claims themselves, with Houdini's algorithm.
#pragma once

#include <optional>

#include "witness-format/witness/witness.hpp"

namespace haltcert::svcomp {

// A witness that the product terminates, if parts and variants of the claims make up an inductive
// invariant that keeps all of them from breaking. `hints` has the cut points of the product of
// certifier/sv-comp/product/claims.hpp, with the claims at each, or false where one is broken.
std::optional<Witness> prove_by_induction(const System& system, const Witness& hints);

}  // namespace haltcert::svcomp
