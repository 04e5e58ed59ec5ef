// The runs in confirmed witnesses, in the program's own names and lines.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "certifier/sv-comp/product/product.hpp"
#include "certifier/sv-comp/product/trace.hpp"

namespace haltcert::svcomp {

// Such as "x = 1, y = 0", for the variables in scope. `offset` selects a copy of the variables.
std::string describe_values(const LocationInfo& place, const std::vector<Integer>& values,
                            std::size_t offset = 0);

// A line for each of the first states and for the last one. `witness` shows that the product, or
// one with more variables, does not terminate.
std::string describe_run(const Source& source, const Product& product, const Witness& witness);

// The same for a witness that the program itself does not terminate.
std::string describe_run(const Source& source, const Witness& witness);

}  // namespace haltcert::svcomp
