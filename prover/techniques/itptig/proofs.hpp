// From the state of the algorithm to a witness.
#pragma once

#include "prover/techniques/itptig/safety_checker.hpp"
#include "prover/techniques/itptig/transition_invariant.hpp"

namespace haltcert::itptig {

// No state that is reachable and not blocked lies in a gap of the transition invariant.
ProofStep termination_by_coverage(const Task& task, const Problem& root,
                                  const SafetyChecker& checker,
                                  const TransitionInvariant& invariant);

// No step joins two reachable states that are not blocked.
ProofStep termination_by_blocking(const Task& task, const Problem& root,
                                  const SafetyChecker& checker);

// A witness if the invariant of the problem is a recurrent set that a run of the program reaches.
Finding nontermination(const Task& task, const Problem& problem, SafetyChecker& checker,
                       const Formulas& invariant);

}  // namespace haltcert::itptig
