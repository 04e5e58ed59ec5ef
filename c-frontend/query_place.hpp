// Where in the program's text the call with a witness's expression goes.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "c-frontend/syntax.hpp"

namespace haltcert::c {

// What goes before and after the call. Whichever form leaves the program well-formed puts the call
// in the same scope.
struct Form {
  const char* before;
  const char* after;
};
constexpr Form before_statement{" if (", "); else "};
constexpr Form before_declaration{" ", "; "};
constexpr Form before_expression{" ", ", "};
constexpr Form as_missing_condition{" ", " "};
constexpr Form as_last_function{"\n\nvoid __haltcert_end(void) { ", "; }\n"};

struct Insertion {
  std::size_t offset = 0;
  std::vector<Form> forms;  // The first shows the faults of the expression before its own.
};

const Node* first_node(const Unit& unit, const std::function<bool(const Node&)>& test);

// A loop's head and the middle of a declaration see the names that are being declared.
Insertion insertion_for(const LocationInfo& place, const Unit& unit, const std::string& source);

// If the place lies inside a macro, the call can only go before the whole of it. These are the
// names that the macro declares, which the call does not see there. Nothing if it declares nothing.
std::optional<std::set<std::string>> names_of_macro(const LocationInfo& place, const Unit& unit,
                                                    const std::string& source);

// Then the call would go into a block that has ended before the place.
bool macro_closes_block(const LocationInfo& place, const Unit& unit);

}  // namespace haltcert::c
