// Projection of a cube by Gauss and Fourier-Motzkin elimination.
#pragma once

#include <functional>
#include <optional>

#include "prover/logic/linear.hpp"

namespace haltcert {

// A cube over the kept variables that `cube` implies; nothing if the cube turns out empty.
// It is the rational projection unless that grows large, and then something weaker.
std::optional<Cube> shadow(Cube cube, const std::function<bool(Var)>& keep);

// Drops the constraints that the others imply.
void drop_redundant(Cube& cube);

}  // namespace haltcert
