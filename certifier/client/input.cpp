#include "certifier/client/input.hpp"

#include <filesystem>
#include <system_error>

#include "support/error.hpp"
#include "support/files.hpp"

namespace haltcert {

std::optional<Input> read_input(const std::string& path, Clock::time_point deadline) {
  std::error_code ignored;
  if (path != "-" && !std::filesystem::is_other(path, ignored)) {
    return Input{path, read_file(path), true};
  }
  std::optional<std::string> bytes = read_stream(path, deadline);
  if (!bytes) return std::nullopt;
  return Input{path, std::move(*bytes)};
}

bool has_changed(const Input& input) {
  std::error_code ignored;
  try {
    return input.on_disk && (!std::filesystem::is_regular_file(input.name, ignored) ||
                             read_file(input.name) != input.bytes);
  } catch (const InputError&) {
    return true;
  }
}

}  // namespace haltcert
