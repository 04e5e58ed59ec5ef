// The two halves of validation.
#pragma once

#include "certifier/sv-comp/product/product.hpp"
#include "certifier/sv-comp/validate/question.hpp"

namespace haltcert::svcomp {

// Valid if all claims hold and the program terminates.
Validation judge_termination(Context& context, Source& source, const InvariantSet& witness);

// Valid if some run of the lasso product passes the witness's cycle infinitely often.
Validation judge_nontermination(Context& context, const Source& source, const Product& lasso);

}  // namespace haltcert::svcomp
