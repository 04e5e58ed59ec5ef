// Leaving out the variables that no guard depends on.
#pragma once

#include <vector>

#include "prover/program/program.hpp"

namespace haltcert {

// For each location, the arguments that matter, in order.
std::vector<std::vector<Var>> relevant_arguments(const System& system);

// For each node, the variables that the guards of these transitions depend on, now or after some of
// them.
std::vector<std::vector<Var>> cone_of_influence(const Program& program,
                                                const std::vector<std::size_t>& positions);

// Chaining and simplifying remove guards, so the program may need fewer variables again.
void slice(Program& program);

}  // namespace haltcert
