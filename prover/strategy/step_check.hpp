// Asks the checker's solver about one step, before the search builds on it. No answer rests on
// this: haltcert-check sees the whole witness in the end.
#pragma once

#include <cstdint>

#include "prover/strategy/proof_tree.hpp"
#include "support/process.hpp"

namespace haltcert {

enum class StepCheck : std::uint8_t { Proved, Refuted, Undecided };

StepCheck check_step(const ProofTree& tree, ProofTree::StepId step, Clock::duration limit);

}  // namespace haltcert
