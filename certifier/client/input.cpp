#include "certifier/client/input.hpp"

#include <fcntl.h>

#include <filesystem>
#include <system_error>

#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

namespace haltcert {
namespace {

// A pipe or a terminal, which may stay silent for ever.
std::optional<Input> read_stream(const std::string& path, Clock::time_point deadline) {
  const auto failure = [&] {
    return InputError(path + ": cannot read: " + std::generic_category().message(errno));
  };
  const Descriptor stream(path == "-" ? dup(STDIN_FILENO)
                                      : open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (stream.get() < 0) throw failure();
  Input input{path};
  while (Clock::now() < deadline && await_readable(stream.get(), deadline)) {
    const ssize_t count = stream.read_more(input.bytes);
    if (count == 0) return input;
    if (count < 0 && errno != EAGAIN) throw failure();
    if (input.bytes.size() > limits::file_bytes) {
      throw InputError(path + ": the file is larger than the limit of " +
                       std::to_string(limits::file_bytes / limits::mebibyte) + " MiB");
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Input> read_input(const std::string& path, Clock::time_point deadline) {
  std::error_code ignored;
  if (path == "-" || std::filesystem::is_other(path, ignored)) return read_stream(path, deadline);
  return Input{path, read_file(path), true};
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
