#include "prover/commands/driver/attempt.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#include "certifier/client/client.hpp"
#include "prover/commands/driver/names.hpp"
#include "prover/commands/driver/supervise.hpp"
#include "prover/program/log.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert {
namespace {

// Takes what the search finds to the checker, and the results to the parent process.
class Referee {
 public:
  Referee(const System& system, Input input, const ProveHooks& hooks, Clock::time_point deadline,
          const SendMessage& send)
      : system_(system),
        input_(std::move(input)),
        hooks_(hooks),
        deadline_(deadline),
        send_(send) {}

  // A check gets half of the time that is left, so that a hard one leaves room for an easier
  // witness. The last second is not worth dividing.
  bool offer(const Witness& witness, const std::string& technique) {
    const Clock::time_point now = Clock::now();
    const auto share = std::max<Clock::duration>((deadline_ - now) / 2, std::chrono::seconds(1));
    return judge(witness, technique, now + share);
  }

  void offer_last(const Witness& witness, const std::string& technique) {
    judge(witness, technique, deadline_);
  }

  void report(const Progress& progress) const {
    send_list(news::argued, progress.argued);
    send_list(news::open, progress.open);
    if (hooks_.explain_progress) {
      send_({news::explanation, hooks_.explain_progress(system_, progress)});
    }
  }

 private:
  void send_list(const char* kind, Message fields) const {
    fields.insert(fields.begin(), kind);
    send_(fields);
  }

  CheckResult timed_check(const std::string& yaml, Clock::time_point until) const {
    send_({news::checking});
    const Clock::time_point start = Clock::now();
    CheckResult report = run_checker(input_, yaml, {system_.integers, until});
    send_({news::checked, std::to_string(to_seconds(Clock::now() - start))});
    return report;
  }

  bool judge(const Witness& witness, const std::string& technique, Clock::time_point until) {
    const std::string yaml = to_yaml(witness);
    log_step("checking a witness from {}", technique);
    const CheckResult report = timed_check(yaml, until);
    if (report.confirmation) {
      certify(witness, technique, yaml);
      return true;
    }
    if (report.status != CheckStatus::Unknown && report.status != CheckStatus::Stopped) {
      send_(
          {news::fault, "the checker rejected a witness from " + technique + " " + report.output});
    } else {
      send_({news::undecided, technique});
    }
    log_step("the checker did not confirm this witness:\n{}{}", yaml, report.output);
    return false;
  }

  void certify(const Witness& witness, const std::string& technique, const std::string& yaml) {
    const Answer answer = witness.verdict == Verdict::Terminating ? Answer::Yes : Answer::No;
    send_({news::certified, spelling(answer_names(), answer), technique, yaml});
    if (hooks_.explain_witness) {
      send_({news::explanation, hooks_.explain_witness(system_, witness)});
    }
  }

  const System& system_;
  Input input_;
  const ProveHooks& hooks_;
  Clock::time_point deadline_;
  const SendMessage& send_;
};

}  // namespace

void attempt_proof(const Search& searcher, const std::string& path, const ProveOptions& options,
                   const ProveHooks& hooks, Clock::time_point deadline, const SendMessage& send) {
  verbose() = options.search.verbose;
  const auto fault = [&](const std::string& message) { send({news::fault, message}); };
  bool read = false;
  try {
    const std::string bytes = read_file(path);
    const System system = parse_system(bytes, path, options.integers);
    read = true;
    Referee referee(system, Input{path, bytes}, hooks, deadline, send);
    const auto offer = [&](const Witness& witness, const std::string& technique) {
      return referee.offer(witness, technique);
    };
    const auto offer_last = [&](const Witness& witness, const std::string& technique) {
      referee.offer_last(witness, technique);
    };
    const auto progress = [&](const Progress& reached) { referee.report(reached); };
    searcher(system, options.search, {offer, offer_last, progress, fault});
  } catch (const InputError& error) {
    send({read ? news::fault : news::refused, error.what()});
  } catch (const std::exception& error) {
    fault(std::string("the prover failed: ") + error.what());
  }
}

}  // namespace haltcert
