#include "prover/driver/attempt.hpp"

#include <algorithm>
#include <exception>
#include <optional>
#include <utility>

#include "prover/driver/checker.hpp"
#include "prover/driver/names.hpp"
#include "prover/driver/supervise.hpp"
#include "prover/program/log.hpp"
#include "witness-format/error.hpp"
#include "witness-format/files.hpp"
#include "witness-format/load.hpp"
#include "witness-format/witness_io.hpp"

namespace haltcert {
namespace {

// Takes what the search finds to the checker, and the results to the parent process.
class Referee {
 public:
  Referee(const System& system, Checker checker, const ProveHooks& hooks,
          Clock::time_point deadline, const SendMessage& send)
      : system_(system),
        checker_(std::move(checker)),
        hooks_(hooks),
        deadline_(deadline),
        send_(send) {}

  // A check gets half of the time that is left, so that a hard one leaves room for an easier
  // witness. The last second is not worth dividing.
  bool offer(const Witness& witness, const std::string& technique) {
    const Clock::time_point now = Clock::now();
    const auto share = std::max<Clock::duration>((deadline_ - now) / 2, std::chrono::seconds(1));
    return judge({witness, technique}, now + share);
  }

  // Once the search has given up, a check that was cut short may have all the time that is left.
  void finish() {
    if (const auto offer = std::exchange(postponed_, std::nullopt)) judge(*offer, deadline_);
  }

  void report(const Progress& progress) const {
    send_list(news::argued, progress.argued);
    send_list(news::open, progress.open);
    if (hooks_.explain_progress) {
      send_({news::explanation, hooks_.explain_progress(system_, progress)});
    }
  }

 private:
  struct Offer {
    Witness witness;
    std::string technique;
  };

  void send_list(const char* kind, Message fields) const {
    fields.insert(fields.begin(), kind);
    send_(fields);
  }

  CheckReport timed_check(const std::string& yaml, Clock::time_point until) const {
    send_({news::checking});
    const Clock::time_point start = Clock::now();
    CheckReport report = checker_.check(yaml, until);
    send_({news::checked, std::to_string(to_seconds(Clock::now() - start))});
    return report;
  }

  bool judge(const Offer& offer, Clock::time_point until) {
    const std::string yaml = to_yaml(offer.witness);
    log_step("checking a witness from {}", offer.technique);
    const CheckReport report = timed_check(yaml, until);
    if (report.ruling == Ruling::Valid) {
      certify(offer, yaml);
      return true;
    }
    if (report.ruling == Ruling::Rejected) {
      send_({news::fault,
             "the checker rejected a witness from " + offer.technique + " " + report.output});
    } else {
      send_({news::undecided, offer.technique});
    }
    if (report.ruling == Ruling::OutOfTime) postponed_ = offer;
    log_step("the checker did not confirm this witness:\n{}{}", yaml, report.output);
    return false;
  }

  void certify(const Offer& offer, const std::string& yaml) {
    postponed_.reset();
    const Answer answer = offer.witness.verdict == Verdict::Terminating ? Answer::Yes : Answer::No;
    send_({news::certified, spelling(answer_names(), answer), offer.technique, yaml});
    if (hooks_.explain_witness) {
      send_({news::explanation, hooks_.explain_witness(system_, offer.witness)});
    }
  }

  const System& system_;
  Checker checker_;
  const ProveHooks& hooks_;
  Clock::time_point deadline_;
  const SendMessage& send_;
  std::optional<Offer> postponed_;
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
    Referee referee(system, Checker(path, bytes, system), hooks, deadline, send);
    const auto offer = [&](const Witness& witness, const std::string& technique) {
      return referee.offer(witness, technique);
    };
    const auto progress = [&](const Progress& reached) { referee.report(reached); };
    searcher(system, options.search, {offer, progress, fault});
    referee.finish();
  } catch (const InputError& error) {
    send({read ? news::fault : news::refused, error.what()});
  } catch (const std::exception& error) {
    fault(std::string("the prover failed: ") + error.what());
  }
}

}  // namespace haltcert
