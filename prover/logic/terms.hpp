// Questions about the terms of systems and witnesses.
#pragma once

#include <string>

#include "prover/logic/linear.hpp"

namespace haltcert {

bool has_quantifier(const Term& term);
// Whether it multiplies variables or divides by anything but a numeral other than 0.
bool is_nonlinear(const Term& term);
// Witnesses have no quantifiers, and divide by numerals other than 0 only.
bool fits_a_witness(const Term& term);

// Variables that have no value count as 0.
Integer value_at(const Term& term, const Valuation& values);
bool holds_at(const Term& formula, const Valuation& values);

// Equal for terms that are written alike.
std::string spelling_of(const Term& term);

}  // namespace haltcert
