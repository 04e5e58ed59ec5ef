// The results of a batch run as one self-contained page.
#pragma once

#include <string>
#include <vector>

#include "prover/commands/batch/record.hpp"

namespace haltcert {

// Totals, a cactus plot and a sortable table. Links to witnesses start at the results folder.
std::string records_page(const std::vector<Record>& records);

}  // namespace haltcert
