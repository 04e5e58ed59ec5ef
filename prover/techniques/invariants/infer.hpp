// Invariants by abstract interpretation, as lower bounds on a growing set of linear terms.
#pragma once

#include <cstdint>

#include "prover/program/budget.hpp"
#include "prover/program/program.hpp"
#include "prover/techniques/invariants/support.hpp"

namespace haltcert {

enum class Precision : std::uint8_t {
  Basic,       // Intervals, equalities and the terms of guards.
  Relational,  // Also octagons and faces of convex hulls.
};

// Strengthens the invariants of the nodes from which a live cycle can be reached. Transitions that
// they rule out are live no more, for the reasons returned.
Claims infer_invariants(Program& program, Precision precision, const Budget& budget = {});

}  // namespace haltcert
