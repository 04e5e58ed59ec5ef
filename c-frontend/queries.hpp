// The C expressions of other tools' witnesses.
#pragma once

#include <vector>

#include "c-frontend/syntax.hpp"

namespace haltcert::c {

// `system` is the translation of `unit`, with its file name, source and reading of integers.
std::vector<TranslatedExpression> answer_queries(const Unit& unit, const System& system,
                                                 const std::vector<ExpressionQuery>& queries);

}  // namespace haltcert::c
