#pragma once

#include <string>
#include <vector>

namespace haltcert {

// An <svg> element that shows how many problems are solved within each time: one curve for the
// seconds in all and one for those of the search alone. Neither list may be empty.
std::string cactus_plot(std::vector<double> total, std::vector<double> search);

}  // namespace haltcert
