// The runs that fit a non-termination witness, as questions about termination.
#pragma once

#include <optional>

#include "certifier/sv-comp/product/product.hpp"

namespace haltcert::svcomp {

// The runs that have not left the witness. The marked rules complete a turn of its cycle, and a run
// fits if it takes them infinitely often. Both throw InputError if the witness names a place or an
// expression that the program does not have.
Product lasso_product(Source& source, const ViolationSequence& sequence);
Product lasso_product(Source& source, const ViolationGraph& graph);

// Whether the product has a cycle without a marked rule. If not, all its infinite runs fit.
bool can_idle(const Product& product);

// Its infinite runs are exactly those that fit: idling burns fuel, and each turn refills it.
System fitting_runs(const Product& product);

// Its infinite runs are exactly those that idle for ever: each turn burns fuel.
System idling_runs(const Product& product);

}  // namespace haltcert::svcomp
