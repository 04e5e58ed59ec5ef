// Files, whole or not at all.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "support/clock.hpp"

namespace haltcert {

// The bytes of a file, or of standard input for "-". Throws InputError.
std::string read_file(const std::string& path);

// The same for a pipe or a terminal, which may stay silent: nothing if it has not ended in time.
std::optional<std::string> read_stream(const std::string& path, Clock::time_point deadline);

// Readers of `path` see the old content or the new, never a part. A file that is replaced keeps
// its permissions and, where we may give it away, its owner; a symbolic link is followed; a device
// or a pipe is written to. Throws InputError.
void write_file(const std::string& path, std::string_view content);

std::string sha256_hex(std::string_view bytes);

// A fresh private directory that goes, with its content, when this object does.
class TemporaryDirectory {
 public:
  TemporaryDirectory();
  ~TemporaryDirectory();
  TemporaryDirectory(const TemporaryDirectory&) = delete;
  TemporaryDirectory& operator=(const TemporaryDirectory&) = delete;
  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace haltcert
