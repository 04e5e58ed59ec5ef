// From the terms of a rule to cubes.
#pragma once

#include <vector>

#include "prover/program/program.hpp"

namespace haltcert {

// Transitions, simplified and feasible, that together make the steps of the rule. They update
// just `variables`; their ends and paths are left for the caller to fill in.
std::vector<Transition> cases_of(const Rule& rule, const std::vector<Var>& variables);

}  // namespace haltcert
