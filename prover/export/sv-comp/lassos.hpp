// From our non-termination witnesses to stems and cycles.
#pragma once

#include <vector>

#include "certifier/sv-comp/product/source.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::svcomp {

// A recurrent set does not say which of its loops a run repeats for ever, and a cycle must. These
// give the candidates, the likeliest first, for validation to choose from. All share one stem,
// which follows the trace of the witness, a checked one.
std::vector<ViolationSequence> candidate_sequences(const Source& source, const Witness& witness);
std::vector<ViolationGraph> candidate_graphs(const Source& source, const Witness& witness);

}  // namespace haltcert::svcomp
