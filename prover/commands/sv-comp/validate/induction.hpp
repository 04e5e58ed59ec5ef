// Proves the claims of a witness from the claims themselves, with Houdini's algorithm.
#pragma once

#include <optional>

#include "certifier/sv-comp/product/claims.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::svcomp {

// A witness that the product terminates, if parts and variants of the claims make up an inductive
// invariant that keeps all of them from breaking.
std::optional<Witness> prove_by_induction(const ClaimProduct& claims);

}  // namespace haltcert::svcomp
