// Files that a command writes for the user.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace haltcert {

// Throws now, not after a long search, if `path` cannot be written or is one of the inputs.
void require_writable(const std::string& path, const std::vector<std::string>& inputs);

// Like write_file, and Ctrl-C leaves no draft behind.
void write_output(const std::string& path, std::string_view content);

}  // namespace haltcert
