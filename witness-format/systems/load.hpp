// Reading and printing systems. The readers throw InputError.
#pragma once

#include <string>

#include "witness-format/systems/system.hpp"

namespace haltcert {

// Reads .ari, .smt2, .koat or C, told apart by extension or else by content; "-" is standard
// input. C goes through the haltcert-c executable.
System load_system(const std::string& path, Integers integers = Integers::Unbounded);

// The same for the bytes of a file called `name`.
System parse_system(const std::string& bytes, const std::string& name,
                    Integers integers = Integers::Unbounded);

// The system as .ari. Reading it back gives the same locations, names, lines and steps.
std::string to_ari(const System& system);

}  // namespace haltcert
