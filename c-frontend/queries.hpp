// The C expressions of other tools' witnesses.
#pragma once

#include <vector>

#include "c-frontend/program_map.hpp"

namespace haltcert::c {

// `map.system` must hold the program's file name, source and reading of integers.
std::vector<TranslatedExpression> answer_queries(const ProgramMap& map,
                                                 const std::vector<ExpressionQuery>& queries);

}  // namespace haltcert::c
