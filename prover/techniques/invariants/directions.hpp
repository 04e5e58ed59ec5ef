// Linear terms whose lower bounds may be invariant. They are guesses: nothing rests on them.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "prover/program/program.hpp"

namespace haltcert {

using Directions = std::set<Linear>;  // Without constants, and with coprime coefficients.

void add_direction(Directions& directions, const Linear& term);
void add_directions(Directions& directions, const Cube& cube);

// What holds after the transition if `before` holds before it; nothing if it cannot be taken.
std::optional<Cube> image(Cube before, const Transition& transition);

// What the guard says about the state before the transition.
Cube enabling_condition(const Transition& transition);

// Faces of the convex hull of two cubes, or only of the affine hull of their equalities.
Cube hull_faces(const Cube& first, const Cube& second, bool affine);

// Sums and differences of two variables.
void add_octagon(Directions& directions, const std::vector<Var>& variables);

// Combinations of two variables that a transition leaves as they are, as 2x - y for x += 1, y += 2.
void add_conserved(Directions& directions, const Transition& transition);

}  // namespace haltcert
