// What all pages share.
#pragma once

#include <string>
#include <string_view>

namespace haltcert::explain {

// Text that stays text in an element or in a quoted attribute, and is UTF-8.
std::string escaped(std::string_view text);

// A whole page around `body`, which is HTML. It loads nothing from elsewhere.
std::string html_page(const std::string& title, const std::string& body);

// A word such as VALID in its colour: `tone` is good, bad, open or other.
std::string badge(std::string_view word, std::string_view tone);

// A cell of a sortable table that shows `text` and sorts by `value`.
std::string number_cell(double value, std::string_view text);

// A table that can be sorted and filtered. `head` holds the cells of one row, `rows` whole rows.
std::string sortable_table(std::string_view id, std::string_view head, std::string_view rows);

}  // namespace haltcert::explain
