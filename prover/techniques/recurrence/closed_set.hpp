// Generalising a concrete run to a set that a policy never leaves.
#pragma once

#include <optional>

#include "prover/techniques/recurrence/policy.hpp"

namespace haltcert::recurrence {

// Takes the hull of the samples for each step of the policy, and widens the hulls until each of
// their states steps into one of them. Nothing if that lets in a state that has no step.
std::optional<StateSet> closed_set_around(const Run& samples, const Program& program,
                                          Policy& policy, z3::solver& solver);

}  // namespace haltcert::recurrence
