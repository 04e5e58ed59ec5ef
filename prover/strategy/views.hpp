// What the proof tree looks like from outside. Explanations and exports are views of the witness,
// so they tell the proof that the checker has confirmed.
#pragma once

#include <vector>

#include "prover/strategy/proof_tree.hpp"
#include "prover/strategy/search.hpp"

namespace haltcert {

// A proof with the header and the cut points that make it a witness.
Witness with_header(const ProofTree& tree, Witness proof);

// The witness of these steps, each of which comes after the one that it continues.
Witness witness_of(const ProofTree& tree, const std::vector<ProofTree::StepId>& steps);

Progress progress_of(const ProofTree& tree);

}  // namespace haltcert
