// The places that a witness can name, read off the program's text.
#pragma once

#include <string>
#include <vector>

#include "c-frontend/syntax.hpp"

namespace haltcert::c {

// Those of the user's file, whether or not a run could reach them. `source` is its text.
std::vector<SourceConstruct> constructs_of(const Unit& unit, const std::string& source);

}  // namespace haltcert::c
