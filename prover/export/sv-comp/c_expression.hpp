// Our formulas as C expressions that neither overflow nor wrap.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "c-frontend/program_map.hpp"

namespace haltcert::svcomp {

// An expression that `formula` implies: what C cannot say in this scope is left out, and "1" is
// left if nothing else is. In a relation, Current variables become \at(x, AnyPrev) and Next ones x.
std::string to_c(const Term& formula, const std::vector<ScopedVariable>& scope, bool is_relation);

// Nothing if no integer type of C holds the value.
std::optional<std::string> c_literal(const Integer& value);

}  // namespace haltcert::svcomp
