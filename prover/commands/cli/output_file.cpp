#include "prover/commands/cli/output_file.hpp"

#include <unistd.h>

#include <filesystem>
#include <optional>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/interrupts.hpp"
#include "support/system_call.hpp"

namespace haltcert {
namespace {

bool is_device_or_pipe(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_other(path, ignored);
}

}  // namespace

void require_writable(const std::string& path, const std::vector<std::string>& inputs) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::is_directory(path, error)) throw InputError("cannot write " + path + ": it is a folder");
  for (const std::string& input : inputs) {
    if (fs::equivalent(path, input, error)) {
      throw InputError("will not write " + path + ": it is an input");
    }
  }
  const fs::path resolved = fs::canonical(path, error);
  const fs::path folder = (error ? fs::absolute(path) : resolved).parent_path() / ".";
  or_fail_to("write " + path,
             access(is_device_or_pipe(path) ? path.c_str() : folder.c_str(), W_OK));
}

void write_output(const std::string& path, std::string_view content) {
  std::optional<HeldInterrupts> interrupts;
  if (!is_device_or_pipe(path)) interrupts.emplace();  // A pipe may block for ever.
  write_file(path, content);
}

}  // namespace haltcert
