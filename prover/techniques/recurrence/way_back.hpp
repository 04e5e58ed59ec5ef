// From a run of the sliced program back to a witness about the user's system.
#pragma once

#include "prover/program/technique.hpp"
#include "prover/techniques/recurrence/move.hpp"

namespace haltcert {

// `run` begins in an initial state, with or without the entry node before it, and ends in
// `recurrent`, each state of which has a successor in it by an exact transition. Gives nothing if
// the user's rules cannot follow the run, as when it takes a transition that is not exact.
Finding nontermination_witness(const System& system, const Program& program, const Run& run,
                               const StateSet& recurrent);

// The same for a run that takes some loops many turns at a time.
Finding nontermination_witness(const System& system, const Program& program,
                               const recurrence::ConcretePath& path, StateSet recurrent);

}  // namespace haltcert
