// The part of the invariants that a proof uses. Only that part goes into the witness.
#pragma once

#include <cstddef>
#include <vector>

#include "prover/program/technique.hpp"

namespace haltcert {

// No step of the transition that starts inside the invariant meets `condition`.
struct Claim {
  std::size_t transition = 0;
  Cube condition;
};

using Claims = std::vector<Claim>;

// An inductive part of the invariants under which the claims still hold, and which includes the
// whole invariant of each node in `whole`.
StateSet support(const Program& program, const Claims& claims,
                 const std::vector<NodeId>& whole = {});

}  // namespace haltcert
