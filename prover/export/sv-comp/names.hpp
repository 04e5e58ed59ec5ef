// Which variables an exported expression may name.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "c-frontend/program_map.hpp"

namespace haltcert::svcomp {

using Scopes = std::map<std::size_t, std::vector<ScopedVariable>>;  // By location.

// For each location, those variables of its formulas whose names mean them there: they are not
// hidden, declared further down, or macros.
Scopes nameable_variables(const ProgramMap& map,
                          const std::map<std::size_t, std::vector<Term>>& formulas);

}  // namespace haltcert::svcomp
