// Products of two variable terms, and what can be said about them linearly.
#pragma once

#include "prover/program/program.hpp"

namespace haltcert {

// result = left * right; the arguments of the side condition are these three, in order.
SideCondition product(Linear result, Linear left, Linear right);
bool is_product(const SideCondition& side);

// Adds to the guard what follows for each product from the bounds on its factors.
void bound_products(Transition& transition, const Cube& invariant);

}  // namespace haltcert
