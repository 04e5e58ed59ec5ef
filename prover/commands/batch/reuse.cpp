#include "prover/commands/batch/reuse.hpp"

#include <filesystem>
#include <vector>

#include "prover/commands/driver/names.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/supervise.hpp"
#include "support/text.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert {
namespace {

bool confirms_verdict(const Confirmation& confirmation, const Record& record) {
  return spelling(answer_names(), Outcome{.confirmation = confirmation}.answer()) == record.verdict;
}

// The first release recorded the file's own hash only.
const std::string& recorded_input(const Record& record) {
  return record.input_sha256.empty() ? record.sha256 : record.input_sha256;
}

std::optional<Record> confirm_again(Record record, const std::string& witness, const Input& input,
                                    const ProveOptions& options) {
  Limits limits(Clock::now() + from_seconds(options.timeout), options.memory_mb);
  const CheckResult check =
      run_checker(input, witness,
                  {.integers = options.integers, .deadline = limits.deadline(), .may_go_on = [&] {
                     return limits.hold();
                   }});
  if (!check.confirmation) return std::nullopt;
  const Statement& stated = check.confirmation->statement();
  if (record.input_sha256.empty()) record.input_sha256 = stated.input_sha256;
  record.reading = reading_name(stated.reading);
  const bool same = confirms_verdict(*check.confirmation, record) &&
                    stated.sha256 == record.sha256 && stated.input_sha256 == record.input_sha256;
  return same ? std::optional(record) : std::nullopt;
}

// A run without a search reads the file under the limits.
bool reads_the_same(const Record& record, const Input& input, const ProveOptions& options) {
  const auto no_search = [](const System&, const SearchOptions&, const SearchListener&) {};
  return prove_input(no_search, input, options).input_sha256 == recorded_input(record);
}

std::vector<std::string> hashes_of_own_headers(const std::vector<IncludedFile>& included,
                                               const std::filesystem::path& program) {
  const std::string folder = program.parent_path() / "";
  std::vector<std::string> hashes;
  for (const auto& [path, sha256] : included) {
    const bool beside_it = !folder.empty() && path.starts_with(folder);
    if (beside_it || !path.starts_with('/')) hashes.push_back(sha256);
  }
  return hashes;
}

bool has_other_headers(const Record& record, const Problem& problem, Integers integers) {
  return !record.included.empty() &&
         hashes_of_own_headers(load_system(problem.path, integers).included, problem.path) !=
             hashes_of_own_headers(record.included, valid_utf8(problem.path));
}

// Without a word from the checker, a verdict holds only for the very text that it was given for.
bool still_holds(const Record& record, const Problem& problem, const std::string& witness_file,
                 Integers integers) {
  constexpr auto longest_check = std::chrono::seconds(10);
  const Input input{problem.path, read_file(problem.path)};
  const CheckResult check =
      run_checker(input, read_file(witness_file), {integers, Clock::now() + longest_check});
  if (check.confirmation) return confirms_verdict(*check.confirmation, record);
  return check.status != CheckStatus::Invalid && check.status != CheckStatus::Refused &&
         input_sha256(load_system(problem.path, integers)) == recorded_input(record);
}

bool can_read_c() {
  try {
    require_checker();
    find_tool("haltcert-c");
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

// Errors and crashes are tried again, since their cause may have been the machine, or the very
// kill that ended the earlier run.
bool fits_file(const Record& record, const Problem& problem) {
  const bool settled = record.solved() || (record.verdict == "MAYBE" && record.faults.empty());
  return settled && !record.sha256.empty() && record.sha256 == current_sha256(problem);
}

bool may_include_files(const Record& record) {
  const std::string extension = std::filesystem::path(record.file).extension();
  return extension != ".ari" && extension != ".smt2" && extension != ".koat" &&
         record.reading != reading_name(std::nullopt);
}

std::optional<Record> revalidate(Record record, const std::string& witness_file,
                                 const Problem& problem, const ProveOptions& options) {
  try {
    const Input input{problem.path, read_file(problem.path), true};
    if (record.solved()) {
      return confirm_again(std::move(record), read_file(witness_file), input, options);
    }
    if (reads_the_same(record, input, options)) return record;
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // Proving it again reports the cause.
  }
}

bool is_outdated(const Record& record, const std::string& witness_file, Integers integers) {
  const Problem problem = problem_named(record.file);
  const std::string sha256 = current_sha256(problem);
  if (record.sha256.empty()) return record.solved();
  if (sha256.empty()) return false;
  if (sha256 != record.sha256) return true;
  if (!may_include_files(record) || !can_read_c()) return false;
  try {
    return has_other_headers(record, problem, integers) ||
           (record.solved() && !still_holds(record, problem, witness_file, integers));
  } catch (const InputError&) {
    return true;
  }
}

}  // namespace haltcert
