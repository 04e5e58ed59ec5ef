// The techniques that prove non-termination. docs/nontermination.md describes them.
#pragma once

#include "prover/program/technique.hpp"

namespace haltcert {

// These two do a bounded amount of work, the same on every machine.

// A few short walks to a cycle that can be repeated for ever.
Finding quick_recurrence(const Task& task);

// Looks for an infinite run that begins with `run`, which begins in an initial state.
Finding recurrence_from(const Task& task, const Run& run);

// The others may run for ever.

// Ever longer symbolic walks that take loops many turns at a time.
Finding accelerated_lasso(const Task& task);

// Pre-images of the whole component, for sets that need several transitions.
Finding preimage_fixpoint(const Task& task);

// Closed sets around concrete runs, for aperiodic and non-linear programs.
Finding sampled_recurrence(const Task& task);

}  // namespace haltcert
