// What --json prints: one object on one line.
#pragma once

#include <string>

#include "prover/commands/driver/prove.hpp"

namespace haltcert {

std::string outcome_json(const Outcome& outcome);
std::string system_json(const System& system);

}  // namespace haltcert
