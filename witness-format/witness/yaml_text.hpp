// Text as a YAML scalar.
#pragma once

#include <yaml-cpp/emitter.h>

#include <string_view>

namespace haltcert {

// Writes what every reader of YAML 1.1 or 1.2 takes for this text, and not for a number, a truth
// value, a date or null. Bytes that are not UTF-8 are replaced.
void write_text(YAML::Emitter& out, std::string_view bytes);

}  // namespace haltcert
