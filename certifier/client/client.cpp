#include "certifier/client/client.hpp"

#include <algorithm>
#include <string_view>

#include "support/child.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace haltcert {
namespace {

constexpr double fewest_seconds = 0.001;

std::vector<std::string> checker_command(const Input& system, const CheckerOptions& options) {
  const double left = to_seconds(options.deadline - Clock::now());
  const double seconds =
      options.time_to_report ? left - to_seconds(*options.time_to_report) : left + 1;
  std::vector<std::string> command{
      find_tool("haltcert-check"),
      "-",
      second_input_path,
      "--system-name=" + system.name,
      "--witness-name=" + options.witness_name,
      "--timeout=" +
          std::to_string(std::clamp(seconds, fewest_seconds, certifier::longest_timeout))};
  if (options.integers != Integers::Unbounded) {
    command.push_back("--data-model=" + reading_name(options.integers));
  }
  for (const std::string& solver : options.solvers) {
    command.insert(command.end(), {"--solver", solver});
  }
  if (!options.export_directory.empty()) command.push_back("--export=" + options.export_directory);
  return command;
}

// An answer counts only if the first line and the exit code agree.
CheckStatus status_of(const ProcessResult& run) {
  if (run.timed_out) return CheckStatus::Stopped;
  const auto says = [&](int code, std::string_view line) {
    return run.exit_code == code && run.out.starts_with(line);
  };
  if (says(certifier::exit_valid, "VALID\n")) return CheckStatus::Valid;
  if (says(certifier::exit_invalid, "INVALID\n")) return CheckStatus::Invalid;
  if (says(certifier::exit_unknown, "UNKNOWN\n")) return CheckStatus::Unknown;
  const bool refused =
      run.exit_code == certifier::exit_usage && run.out.empty() && !run.err.empty();
  return refused ? CheckStatus::Refused : CheckStatus::Failed;
}

// It begins on the third line. Notes, which may quote the witness, come after it.
std::optional<Statement> statement_in(const std::string& output) {
  const std::size_t second_end = output.find('\n', output.find('\n') + 1);
  if (second_end == std::string::npos) return std::nullopt;
  return parse_statement(output.substr(second_end + 1));
}

}  // namespace

std::string answer_of(const CheckResult& check) {
  if (check.confirmation) return "VALID";
  return check.status == CheckStatus::Invalid ? "INVALID" : "UNKNOWN";
}

void require_checker() {
  find_tool("haltcert-check");
  find_tool("cvc5");
}

CheckResult run_checker(const Input& system, const std::string& witness,
                        const CheckerOptions& options) {
  const ProcessResult run =
      run_process_with(checker_command(system, options),
                       {system.bytes, witness, options.deadline, options.may_go_on});
  CheckResult result{status_of(run), std::nullopt, run.out + run.err, run.largest_kb};
  result.output.erase(result.output.find_last_not_of('\n') + 1);
  if (result.status == CheckStatus::Valid) {
    const std::optional<Statement> stated = statement_in(run.out);
    if (stated && stated->sha256 == sha256_hex(system.bytes) &&
        stated->witness_sha256 == sha256_hex(witness) &&
        stated->reading.value_or(options.integers) == options.integers) {
      result.confirmation = Confirmation(*stated, witness);
      return result;
    }
    result.status = CheckStatus::Failed;
    result.output = "it did not state that it had checked these files: " + result.output;
  } else if (result.status == CheckStatus::Failed) {
    result.output = "(" + describe_exit_code(run.exit_code) + ") " + result.output;
  }
  return result;
}

}  // namespace haltcert
