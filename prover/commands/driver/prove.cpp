// The supervisor. It does no search, believes nothing that its child says about a witness, and
// gives an answer only by keeping the Confirmation from a check that it ran itself.
#include "prover/commands/driver/prove.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "prover/commands/driver/attempt.hpp"
#include "prover/commands/driver/messages.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/supervise.hpp"

namespace haltcert {
namespace {

// A check gets half of the time that is left, so that a hard one leaves room for an easier witness.
// The last second is not worth dividing.
constexpr Clock::duration shortest_check = std::chrono::seconds(1);
constexpr std::size_t most_faults = 100;

std::string time_limit_reason(const ProveOptions& options) {
  return fmt::format("the time limit of {:g} s was reached", options.timeout);
}

class Supervisor {
 public:
  Supervisor(const Search& searcher, const Input& input, const ProveOptions& options,
             const ProveHooks& hooks, Clock::time_point start)
      : input_(input),
        options_(options),
        hooks_(hooks),
        start_(start),
        limits_(start + from_seconds(options.timeout), options.memory_mb),
        attempt_([&](Channel& supervisor) {
          // Standard output is gone already. This takes the results files and a batch's channels.
          supervisor.close_all_others();
          attempt_proof(searcher, input, options, hooks, supervisor);
        }) {}

  Outcome run() {
    while (!outcome_.input_changed) {
      const std::optional<Message> fields = limits_.receive(attempt_.channel());
      if (!fields) break;
      std::visit([this](const auto& message) { handle(message); }, messages::decode(*fields));
    }
    const ChildExit exit = attempt_.stop();
    if (limits_.ending() == Ending::Exited && !outcome_.input_changed && exit.code != 0) {
      handle(messages::SearchCrashed{exit.code});
    }
    outcome_.peak_memory_kb =
        std::max({outcome_.peak_memory_kb, limits_.peak_memory_kb(), exit.largest_kb});
    outcome_.prove_seconds = to_seconds(Clock::now() - start_) - outcome_.check_seconds;
    if (!outcome_.confirmation) {
      outcome_.reason = why_it_ended() + about_checks_;
      outcome_.out_of_time = a_check_ran_out_ || limits_.ending() == Ending::OutOfTime;
    }
    return std::move(outcome_);
  }

 private:
  void handle(const messages::Candidate& candidate) {
    if (outcome_.confirmation) return;
    const CheckResult result = check(candidate);
    const std::optional<Confirmation>& confirmed = result.confirmation;
    if (has_changed(input_)) {
      note_change(input_.name);
    } else if (confirmed && confirmed->statement().input_sha256 != outcome_.input_sha256) {
      handle(messages::InputChanged{});
    } else {
      outcome_.confirmation = confirmed;
      note_check(candidate.technique, result.status);
      const messages::Checked reply{result.status, result.output};
      if (limits_.hold()) attempt_.channel().send(messages::encode(reply), limits_.deadline());
    }
  }

  // The hash is made here, so that the checker's statement vouches for the hashes in the list.
  void handle(const messages::SystemRead& read) {
    if (outcome_.confirmation) return;
    outcome_.included = read.included;
    outcome_.input_sha256 =
        input_sha256({.sha256 = sha256_hex(input_.bytes), .included = read.included});
  }

  CheckResult check(const messages::Candidate& candidate) {
    const Clock::time_point start = Clock::now();
    const Clock::duration left = limits_.deadline() - start;
    const Clock::duration share = candidate.is_last ? left : std::max(left / 2, shortest_check);
    CheckResult result = run_checker(input_, candidate.witness,
                                     {.integers = options_.integers,
                                      .deadline = start + std::min(share, left),
                                      .may_go_on = [this] { return limits_.hold(); }});
    outcome_.check_seconds += to_seconds(Clock::now() - start);
    outcome_.peak_memory_kb = std::max(outcome_.peak_memory_kb, result.largest_kb);
    return result;
  }

  // From here on, only what describes the run.

  void note_check(const std::string& technique, CheckStatus status) {
    if (status == CheckStatus::Valid) {
      outcome_.technique = technique;
      outcome_.explanation.clear();
    } else if (status == CheckStatus::Stopped && !limits_.hold()) {
      about_checks_ = " while a witness was being checked";
    } else if (status == CheckStatus::Stopped || status == CheckStatus::Unknown) {
      a_check_ran_out_ = a_check_ran_out_ || status == CheckStatus::Stopped;
      about_checks_ = "; the checker could not decide a witness from " + technique;
    }
  }

  void note_change(const std::string& file) {
    changed_file_ = file;
    about_checks_.clear();
    outcome_.input_changed = true;
    outcome_.explanation.clear();
  }

  void handle(const messages::InputRefused& refused) const {
    if (!outcome_.confirmation) throw InputError(refused.cause);
  }

  void handle(const messages::InputChanged& /*changed*/) {
    if (!outcome_.confirmation) note_change("a file that " + input_.name + " includes");
  }

  void handle(const Progress& progress) { outcome_.progress = progress; }

  void handle(const messages::Explanation& explanation) { outcome_.explanation = explanation.text; }

  void handle(const messages::Fault& fault) {
    if (outcome_.faults.size() == most_faults) return;
    outcome_.faults.push_back(fault.description);
    if (hooks_.fault) hooks_.fault(fault.description);
  }

  void handle(const messages::SearchCrashed& crash) {
    crashed_ = true;
    handle(messages::Fault{"the prover crashed (" + describe_exit_code(crash.exit_code) + ")"});
  }

  void handle(const messages::Checked& /*claim*/) {
    handle(messages::Fault{"the prover claimed the result of a check"});
  }

  [[nodiscard]] std::string why_it_ended() const {
    if (outcome_.input_changed) return changed_file_ + " was changed during the run";
    switch (limits_.ending()) {
      case Ending::OutOfTime:
        return time_limit_reason(options_);
      case Ending::OutOfMemory:
        return fmt::format("the memory limit of {} MB was reached", options_.memory_mb);
      case Ending::Interrupted:
        return "the search was interrupted";
      case Ending::Exited:
        break;
    }
    return crashed_ ? "the prover crashed" : "the search gave up";
  }

  const Input& input_;
  const ProveOptions& options_;
  const ProveHooks& hooks_;
  Clock::time_point start_;
  Limits limits_;
  Worker attempt_;
  Outcome outcome_;
  std::string about_checks_;
  std::string changed_file_;
  bool a_check_ran_out_ = false;
  bool crashed_ = false;
};

}  // namespace

Outcome prove_input(const Search& searcher, const Input& input, const ProveOptions& options,
                    const ProveHooks& hooks) {
  require_checker();
  return Supervisor(searcher, input, options, hooks, Clock::now()).run();
}

Outcome prove_with(const Search& searcher, const std::string& path, const ProveOptions& options,
                   const ProveHooks& hooks) {
  const Clock::time_point start = Clock::now();
  require_checker();
  const std::optional<Input> input = read_input(path, start + from_seconds(options.timeout));
  if (input) return Supervisor(searcher, *input, options, hooks, start).run();
  return {.reason = time_limit_reason(options),
          .out_of_time = true,
          .prove_seconds = to_seconds(Clock::now() - start)};
}

}  // namespace haltcert
