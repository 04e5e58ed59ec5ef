// A reader for each format of systems. They take decoded text and throw TextFaults.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "witness-format/systems/system.hpp"
#include "witness-format/terms/term_reader.hpp"

namespace haltcert {

// System::variables holds the file's own names, and an empty one where the file has none.
System read_ari(std::string_view text, Dialect dialect);
System read_smt2(std::string_view text);
System read_koat(std::string_view text);

// Takes the bytes of the file called `name`, and throws InputError.
System read_c(const std::string& bytes, const std::string& name, Integers integers);

// Names that are distinct and fit to stand in a witness, as close as can be to the given ones.
std::vector<std::string> fit_names(const std::vector<std::string>& wanted);

// The first name offered for an argument position is the one that it keeps.
void offer_name(System& system, std::size_t position, std::string_view name);

}  // namespace haltcert
