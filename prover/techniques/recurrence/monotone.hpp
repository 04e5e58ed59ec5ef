// Recurrent sets of one cycle, from guards that never get closer to failing.
#pragma once

#include <optional>
#include <vector>

#include "prover/techniques/recurrence/region.hpp"

namespace haltcert::recurrence {

// From each state of `region` the moves lead back into it.
struct Recurrence {
  Moves cycle;
  Region region;
};

// Regions that `turn` can be taken in for ever, simplest first. Those that do not meet `invariant`
// are left out.
std::vector<Region> monotone_regions(const Transition& turn, const Cube& invariant);

// The witness for a path that ends in the region.
Finding lasso_witness(const Task& task, const ConcretePath& stem, const Recurrence& recurrence);

}  // namespace haltcert::recurrence
