// The text of a witness's expression, before Clang sees it.
#pragma once

#include <set>
#include <string>

namespace haltcert::c {

// Nothing in it may reach outside the parentheses that it is put in. Throws InputError.
std::string as_c_expression(const std::string& text);

// The words that the program could give a meaning to.
std::set<std::string> identifiers_in(const std::string& text);

}  // namespace haltcert::c
