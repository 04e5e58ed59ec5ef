// Terms in ordinary notation: x' < x && x > 0.
#pragma once

#include <string>
#include <vector>

#include "witness-format/terms/term.hpp"

namespace haltcert::explain {

// Operators are spelled as in C, except `div` and `mod`, which keep SMT-LIB's names because they
// round differently. `counter` names local 0. A text of more than 100,000 characters is cut off
// with "...", since shared subterms can make it exponentially long.
std::string to_infix(const Term& term, const std::vector<std::string>& variables,
                     const std::string& counter = {});

// The name of the argument at this position.
std::string variable_name(const std::vector<std::string>& variables, std::size_t index);

// The same, but nested choices are spelt out as cases: `x if x > 0; otherwise -x`.
std::string to_cases(const Term& term, const std::vector<std::string>& variables);

}  // namespace haltcert::explain
