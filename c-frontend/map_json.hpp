// The JSON in which haltcert-c answers `--map` and `--expressions`. It passes between executables
// of one build and is not a stored format.
#pragma once

#include <string>
#include <vector>

#include "c-frontend/program_map.hpp"

namespace haltcert {

std::string map_to_json(const ProgramMap& map);

// Throws InputError.
std::vector<ExpressionQuery> queries_from_json(const std::string& text);

// With the hashes of what `system` includes.
std::string expressions_to_json(const std::vector<TranslatedExpression>& expressions,
                                const System& system);

}  // namespace haltcert
