// A file, read once, so that the search, the checker and the report all see the same bytes.
#pragma once

#include <optional>
#include <string>

#include "support/clock.hpp"

namespace haltcert {

struct Input {
  std::string name;  // Decides the format, and where a C program's #include "..." looks.
  std::string bytes;
  bool on_disk = false;  // `name` was a regular file with these bytes.
};

// "-" is standard input. Nothing if a pipe has not ended by the deadline. Throws InputError.
std::optional<Input> read_input(const std::string& path, Clock::time_point deadline = no_deadline);

// Whether the file has since been saved with other bytes, or removed.
bool has_changed(const Input& input);

}  // namespace haltcert
