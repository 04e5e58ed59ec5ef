// C programs, by way of the executable haltcert-c.
#include <utility>

#include "support/process.hpp"
#include "support/text.hpp"
#include "witness-format/systems/readers.hpp"

namespace haltcert {
namespace {

// Takes the list that `haltcert-c --included` prints first off its output.
std::vector<IncludedFile> take_included(std::string_view& output) {
  std::vector<IncludedFile> files;
  for (std::size_t end = 0; (end = output.find('\0')) != std::string_view::npos;) {
    const std::string entry(output.substr(0, end));
    const std::size_t blank = entry.find(' ');
    files.push_back({entry.substr(blank + 1), entry.substr(0, blank)});
    output.remove_prefix(end + 1);
  }
  return files;
}

}  // namespace

// haltcert-c is handed the bytes that were hashed: the file may have changed since.
System read_c(const std::string& bytes, const std::string& name, Integers integers) {
  std::vector<std::string> command{find_tool("haltcert-c"), "-", "--name", name, "--included"};
  if (integers != Integers::Unbounded) {
    command.insert(command.end(), {"--data-model", integers == Integers::Ilp32 ? "ILP32" : "LP64"});
  }
  const ProcessResult result = run_process(command, bytes);
  if (result.exit_code != 0) {
    const std::string message = result.err.substr(0, result.err.find_last_not_of('\n') + 1);
    if (result.exit_code == 2 && !message.empty()) throw InputError(message);
    throw InputError(name + ": haltcert-c failed with exit code " +
                     std::to_string(result.exit_code) + (message.empty() ? "" : ": " + message));
  }
  std::string_view output = result.out;
  std::vector<IncludedFile> included = take_included(output);
  try {
    System system = read_ari(output, Dialect::Translation);
    system.included = std::move(included);
    system.is_c = true;
    system.integers = integers;
    return system;
  } catch (const TextFault& fault) {
    throw InputError(place_in(name + ": in the output of haltcert-c", output, fault.offset) +
                     fault.what());
  }
}

}  // namespace haltcert
