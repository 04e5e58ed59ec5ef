#include "prover/commands/batch/job.hpp"

#include <exception>
#include <filesystem>

#include "prover/commands/batch/formats.hpp"
#include "prover/commands/driver/names.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace haltcert {
namespace {

Record record_of_outcome(const Input& input, const Outcome& outcome) {
  Record record{.verdict = spelling(answer_names(), outcome.answer()),
                .technique = outcome.technique,
                .reason = outcome.reason,
                .faults = outcome.faults,
                .prove_seconds = outcome.prove_seconds,
                .check_seconds = outcome.check_seconds,
                .peak_memory_kb = outcome.peak_memory_kb};
  // Without hashes it speaks of no version of the file, and is never reused.
  if (outcome.input_changed) return record;
  record.sha256 = sha256_hex(input.bytes);
  record.input_sha256 = outcome.input_sha256;
  record.included = outcome.included;
  if (outcome.confirmation) {
    const Statement& stated = outcome.confirmation->statement();
    record.input_sha256 = stated.input_sha256;
    record.reading = reading_name(stated.reading);
  }
  return record;
}

}  // namespace

JobResult prove_problem(const Problem& problem, const ProveOptions& options) {
  const Clock::time_point start = Clock::now();
  JobResult result;
  try {
    std::error_code ignored;
    if (std::filesystem::is_other(problem.path, ignored)) {
      throw InputError(problem.name + ": not a regular file");
    }
    const Input input{problem.path, read_file(problem.path), true};
    const Outcome outcome = prove_input(search, input, options);
    result = {record_of_outcome(input, outcome), outcome.witness()};
  } catch (const std::exception& error) {
    result.record = {.sha256 = current_sha256(problem), .verdict = "ERROR", .reason = error.what()};
  }
  result.record.file = problem.name;
  result.record.total_seconds = to_seconds(Clock::now() - start);
  return result;
}

Job::Job(const Problem& problem, const Work& work)
    : problem_(problem), worker_([&](Channel& batch) {
        const JobResult result = work(problem);
        batch.send({record_json(result.record), result.witness});
      }) {}

bool Job::advance() {
  if (const std::optional<Message> fields = worker_.channel().receive(Clock::now())) {
    result_ = {parse_records(fields->at(0), problem_.name).at(0), fields->at(1)};
    return true;
  }
  if (worker_.channel().is_open()) return false;
  const std::string how = describe_exit_code(worker_.stop().code);
  result_.record = {.file = problem_.name,
                    .verdict = "MAYBE",
                    .reason = "the prover crashed",
                    .faults = {"the prover crashed (" + how + ")"}};
  return true;
}

}  // namespace haltcert
