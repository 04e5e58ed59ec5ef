// Decides the claims of a witness with the safety engine.
#pragma once

#include "prover/strategy/search.hpp"

namespace haltcert::svcomp {

// A search for claim products. Their only loops without a ranking are the spins after a broken
// claim, so all that is left to ask is whether a run gets there.
void search_by_safety(const System& system, const SearchOptions& options,
                      const SearchListener& listener);

}  // namespace haltcert::svcomp
