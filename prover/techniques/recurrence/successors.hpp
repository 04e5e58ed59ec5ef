// Naming successors, where the checker's solver could not find them on its own.
#pragma once

#include <vector>

#include "prover/program/technique.hpp"

namespace haltcert::recurrence {

// States, over the arguments of `node`, one of which is a successor in the set for each state of
// the set at `node`. Empty if the steps are linear or have no choice, or if none are found.
std::vector<Successor> successors_at(NodeId node, const System& system, const Program& program,
                                     const StateSet& recurrent);

}  // namespace haltcert::recurrence
