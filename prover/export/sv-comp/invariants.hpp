// From our termination witnesses to invariant sets.
#pragma once

#include <string>

#include "certifier/sv-comp/product/source.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::svcomp {

// A relation that holds between the states at any earlier (Current) and any later (Next) visit of
// the cut point, given that the witness is valid.
Term transition_invariant(const Witness& witness, const std::string& cutpoint);

// Every claim in the result follows from the witness, which must be a checked one.
InvariantSet export_invariants(const Source& source, const Witness& witness);

}  // namespace haltcert::svcomp
