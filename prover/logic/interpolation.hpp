// Craig interpolation by Farkas' lemma. Z3 has none that generalises: it gives the projection.
#pragma once

#include <optional>
#include <vector>

#include "prover/logic/projection.hpp"

namespace haltcert {

// Terms over the variables that both cubes have. `a` implies that each is non-negative, and `b`
// that their sum is negative. The sum is split as finely as the variables of `a` alone allow.
// Nothing if the cubes meet over the rationals.
std::optional<std::vector<Linear>> farkas_summands(const Cube& a, const Cube& b);

// The sum of those terms: `a` implies it, and it contradicts `b`.
std::optional<Constraint> farkas_interpolant(const Cube& a, const Cube& b);

struct InterpolationOptions {
  bool split_sums = false;    // Gives stronger sets with simpler constraints.
  std::size_t most_sets = 0;  // If set, only so many are built: a part of an interpolant.
};

// A union of sets that `a` implies and that contradicts `b`. The two must contradict each other
// and have no variables in common but the shared ones. Only cubes that models lead to are visited.
std::vector<BasicSet> interpolate(const Formula& a, const Formula& b, const Variables& shared,
                                  const InterpolationOptions& options = {});

}  // namespace haltcert
