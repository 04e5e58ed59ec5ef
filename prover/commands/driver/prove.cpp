#include "prover/commands/driver/prove.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "certifier/client/client.hpp"
#include "prover/commands/driver/attempt.hpp"
#include "prover/commands/driver/names.hpp"
#include "prover/commands/driver/supervise.hpp"
#include "support/error.hpp"

namespace haltcert {
namespace {

// Builds the outcome from the messages of an attempt.
class Minutes {
 public:
  Minutes(const ProveOptions& options, const ProveHooks& hooks)
      : options_(options), hooks_(hooks) {}

  void note(const Message& message) {
    const std::string& kind = message.at(0);
    if (kind == news::refused) throw InputError(message.at(1));
    if (kind == news::argued) outcome_.progress.argued.assign(message.begin() + 1, message.end());
    if (kind == news::open) outcome_.progress.open.assign(message.begin() + 1, message.end());
    if (kind == news::undecided) undecided_ = message.at(1);
    if (kind == news::fault) note_fault(message.at(1));
    if (kind == news::explanation) outcome_.explanation = message.at(1);
    if (kind == news::checking) checking_since_ = Clock::now();
    if (kind == news::checked) {
      outcome_.check_seconds += std::stod(message.at(1));
      checking_since_.reset();
    }
    if (kind == news::certified) {
      outcome_.answer = answer_names().at(message.at(1));
      outcome_.technique = message.at(2);
      outcome_.witness = message.at(3);
      outcome_.explanation.clear();
    }
  }

  Outcome close(const Supervision& run, Clock::time_point start) {
    const Clock::time_point now = Clock::now();
    if (run.ending == Ending::Exited && run.exit_code != 0) {
      note_fault("the prover crashed (" + describe_exit_code(run.exit_code) + ")");
    }
    if (checking_since_) outcome_.check_seconds += to_seconds(now - *checking_since_);
    outcome_.prove_seconds = std::max(0.0, to_seconds(now - start) - outcome_.check_seconds);
    outcome_.peak_memory_kb = run.peak_memory_kb;
    if (outcome_.answer == Answer::Maybe) outcome_.reason = why_it_ended(run) + about_checks();
    return outcome_;
  }

 private:
  void note_fault(const std::string& message) {
    outcome_.faults.push_back(message);
    if (hooks_.fault) hooks_.fault(message);
  }

  [[nodiscard]] std::string why_it_ended(const Supervision& run) const {
    switch (run.ending) {
      case Ending::OutOfTime:
        return fmt::format("the time limit of {:g} s was reached", options_.timeout);
      case Ending::OutOfMemory:
        return fmt::format("the memory limit of {} MB was reached", options_.memory_mb);
      case Ending::Interrupted:
        return "the search was interrupted";
      case Ending::Exited:
        break;
    }
    return run.exit_code == 0 ? "the search gave up" : "the prover crashed";
  }

  [[nodiscard]] std::string about_checks() const {
    if (checking_since_) return " while a witness was being checked";
    return undecided_ ? "; the checker could not decide a witness from " + *undecided_ : "";
  }

  const ProveOptions& options_;
  const ProveHooks& hooks_;
  Outcome outcome_;
  std::optional<Clock::time_point> checking_since_;
  std::optional<std::string> undecided_;
};

}  // namespace

Outcome prove_with(const Search& searcher, const std::string& path, const ProveOptions& options,
                   const ProveHooks& hooks) {
  const Clock::time_point start = Clock::now();
  const Clock::time_point deadline = start + from_seconds(options.timeout);
  require_checker();
  Minutes minutes(options, hooks);
  const Supervision run = supervise(
      [&](const SendMessage& send) {
        attempt_proof(searcher, path, options, hooks, deadline, send);
      },
      [&](const Message& message) { minutes.note(message); }, deadline, options.memory_mb);
  return minutes.close(run, start);
}

}  // namespace haltcert
