// Proofs as text for people. Each text is empty or ends in a line break.
#pragma once

#include <string>

#include "prover/strategy/search.hpp"
#include "witness-format/systems/system.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert {

// The argument of a witness in ordinary notation. Nothing is checked here.
std::string explain_text(const System& system, const Witness& witness);

// Which loops an unfinished search has an argument for, and which remain.
std::string explain_progress(const System& system, const Progress& progress);

}  // namespace haltcert
