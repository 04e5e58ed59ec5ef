// The child of the supervisor. It reads the system, starts the search in a further child, passes on
// its candidates, and explains the one that is confirmed. It does no search itself, so a search
// that wrecks its own memory cannot alter the explanation. It reports as it goes, since it may be
// killed at any time.
#pragma once

#include "prover/commands/driver/prove.hpp"
#include "support/worker.hpp"

namespace haltcert {

void attempt_proof(const Search& searcher, const Input& input, const ProveOptions& options,
                   const ProveHooks& hooks, Channel& supervisor);

}  // namespace haltcert
