#include "prover/commands/batch/job.hpp"

#include <exception>
#include <filesystem>

#include "prover/commands/batch/formats.hpp"
#include "prover/commands/driver/names.hpp"
#include "prover/commands/driver/supervise.hpp"
#include "support/error.hpp"

namespace haltcert {
namespace {

// The record as JSON, and the witness.
Message prove_problem(const Problem& problem, const ProveOptions& options) {
  const Clock::time_point start = Clock::now();
  Record record{.file = problem.name, .sha256 = current_sha256(problem)};
  Outcome outcome;
  try {
    std::error_code ignored;
    if (std::filesystem::is_other(problem.path, ignored)) {
      throw InputError(problem.name + ": not a regular file");
    }
    outcome = prove_file(problem.path, options);
    record.verdict = spelling(answer_names(), outcome.answer);
    record.reason = outcome.reason;
  } catch (const std::exception& error) {
    record.verdict = "ERROR";
    record.reason = error.what();
  }
  record.technique = outcome.technique;
  record.faults = outcome.faults;
  record.prove_seconds = outcome.prove_seconds;
  record.check_seconds = outcome.check_seconds;
  record.total_seconds = to_seconds(Clock::now() - start);
  record.peak_memory_kb = outcome.peak_memory_kb;
  return {record_json(record), outcome.witness};
}

}  // namespace

Job::Job(const Problem& problem, const ProveOptions& options)
    : problem_(problem),
      child_([&](const SendMessage& send) { send(prove_problem(problem, options)); }) {}

bool Job::advance() {
  const bool running = child_.receive([this](const Message& message) {
    record_ = parse_records(message.at(0), problem_.name).at(0);
    witness_ = message.at(1);
  });
  if (running) return false;
  const ChildExit exit = child_.stop();
  if (record_.verdict.empty()) {
    record_ = {.file = problem_.name,
               .verdict = "MAYBE",
               .reason = "the prover crashed",
               .faults = {"the prover crashed (" + describe_exit_code(exit.code) + ")"}};
  }
  return true;
}

}  // namespace haltcert
