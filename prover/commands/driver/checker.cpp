#include "prover/commands/driver/checker.hpp"

#include <algorithm>
#include <filesystem>
#include <vector>

#include "prover/commands/driver/child.hpp"
#include "prover/commands/driver/memory_file.hpp"
#include "prover/commands/driver/names.hpp"
#include "prover/commands/driver/supervise.hpp"

namespace haltcert {
namespace {

constexpr int checker_unknown = 3;

// Names such as /dev/stdin and /dev/fd/5 mean something else to another process.
bool reads_the_same_again(const std::string& path) {
  for (const char* prefix : {"/dev/stdin", "/dev/fd/", "/proc/"}) {
    if (path.starts_with(prefix)) return false;
  }
  std::error_code ignored;
  return path != "-" && std::filesystem::is_regular_file(path, ignored);
}

CheckReport interpret_check(const ProcessResult& result) {
  if (result.timed_out) return {Ruling::Undecided, {}};
  const std::string answer = result.out.substr(0, result.out.find('\n'));
  if (result.exit_code == 0 && answer == "VALID") return {Ruling::Valid, {}};
  std::string output = result.out + result.err;
  output.erase(output.find_last_not_of('\n') + 1);
  if (result.exit_code == checker_unknown && answer == "UNKNOWN") {
    return {Ruling::Undecided, output};
  }
  return {Ruling::Rejected, "(" + describe_exit_code(result.exit_code) + ") " + output};
}

}  // namespace

void require_checker() {
  find_tool("haltcert-check");
  find_tool("cvc5");
}

Checker::Checker(const std::string& path, const std::string& bytes, const System& system)
    : integers_(system.is_c ? system.integers : Integers::Unbounded) {
  if (reads_the_same_again(path)) {
    system_argument_ = path.starts_with('-') ? "./" + path : path;
  } else {
    system_argument_ = "-";
    input_ = bytes;
  }
}

CheckReport Checker::check(const std::string& witness, Clock::time_point deadline) const {
  const MemoryFile file(witness);

  // The checker's own limit lies beyond the deadline, so that it never stops early.
  const double patience = std::max(0.0, to_seconds(deadline - Clock::now())) + 1;
  std::vector<std::string> command{find_tool("haltcert-check"), system_argument_, file.path(),
                                   "--timeout", std::to_string(patience)};
  if (integers_ != Integers::Unbounded) {
    command.insert(command.end(), {"--data-model", spelling(data_model_names(), integers_)});
  }
  return interpret_check(run_process(command, input_, deadline));
}

}  // namespace haltcert
