#include "prover/commands/driver/attempt.hpp"

#include <exception>
#include <optional>

#include "prover/commands/driver/messages.hpp"
#include "prover/program/log.hpp"
#include "support/error.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert {
namespace {

// The end of the search does not close its channel if a process that it started lives on.
constexpr auto time_between_looks = std::chrono::milliseconds(100);

void reporting_faults(Channel& parent, const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    parent.send(messages::encode(messages::Fault{error.what()}));
  } catch (const std::exception& error) {
    parent.send(
        messages::encode(messages::Fault{std::string("the prover failed: ") + error.what()}));
  }
}

void run_search(const Search& searcher, const System& system, const SearchOptions& options,
                Channel& parent) {
  parent.close_all_others();
  const auto offer = [&](const Witness& witness, const std::string& technique, bool is_last) {
    const auto checked = messages::ask(parent, {technique, to_yaml(witness), is_last});
    return checked && checked->status == CheckStatus::Valid;
  };
  const SearchListener listener{
      .offer = [&](const auto& witness, const auto& name) { return offer(witness, name, false); },
      .offer_last = [&](const auto& witness, const auto& name) { offer(witness, name, true); },
      .progress = [&](const Progress& progress) { parent.send(messages::encode(progress)); },
      .fault = [&](const auto& text) { parent.send(messages::encode(messages::Fault{text})); }};
  reporting_faults(parent, [&] { searcher(system, options, listener); });
}

class Attempt {
 public:
  Attempt(const Search& searcher, const Input& input, const System& system,
          const ProveOptions& options, const ProveHooks& hooks, Channel& supervisor)
      : input_(input),
        system_(system),
        hooks_(hooks),
        supervisor_(supervisor),
        search_([&](Channel& parent) { run_search(searcher, system, options.search, parent); }) {}

  void follow_search() {
    Channel& channel = search_.channel();
    while (channel.is_open()) {
      const bool had_ended = search_.has_ended();
      const std::optional<Message> fields = channel.receive(Clock::now() + time_between_looks);
      if (!fields && had_ended) break;
      if (fields && !pass_on(messages::decode(*fields))) return;
    }
    if (const int code = search_.stop().code; code != 0) send(messages::SearchCrashed{code});
  }

 private:
  void send(const messages::Any& message) { supervisor_.send(messages::encode(message)); }

  // False if the search is over.
  bool pass_on(const messages::Any& message) {
    if (const auto* candidate = std::get_if<messages::Candidate>(&message)) {
      return have_checked(*candidate);
    }
    if (const auto* progress = std::get_if<Progress>(&message)) {
      send(message);
      if (hooks_.explain_progress) {
        send(messages::Explanation{hooks_.explain_progress(system_, *progress)});
      }
    } else if (std::holds_alternative<messages::Fault>(message)) {
      send(message);
    } else {
      send(messages::Fault{"the search sent a message that is not for it to send"});
    }
    return true;
  }

  // False if the search is over.
  bool have_checked(const messages::Candidate& candidate) {
    log_step("checking a witness from {}", candidate.technique);
    const std::optional<messages::Checked> checked = messages::ask(supervisor_, candidate);
    if (!checked) return false;
    const CheckStatus status = checked->status;
    if (status != CheckStatus::Valid) {
      log_step("the checker did not confirm this witness:\n{}{}", candidate.witness,
               checked->output);
    }
    if (status != CheckStatus::Valid && status != CheckStatus::Unknown &&
        status != CheckStatus::Stopped) {
      if (includes_have_changed()) {
        send(messages::InputChanged{});
        return false;
      }
      send(messages::Fault{"the checker rejected a witness from " + candidate.technique + ": " +
                           checked->output});
    }
    search_.channel().send(messages::encode(messages::Checked{status}));
    if (status == CheckStatus::Valid && hooks_.explain_witness) {
      const Witness witness = parse_witness(candidate.witness, candidate.technique);
      send(messages::Explanation{hooks_.explain_witness(system_, witness)});
    }
    return status != CheckStatus::Valid;
  }

  // Only reading again shows that a new file has taken the place of a header.
  [[nodiscard]] bool includes_have_changed() const {
    if (!system_.is_c) return false;
    try {
      const System again = parse_system(input_.bytes, input_.name, system_.integers);
      return again.included != system_.included || to_ari(again) != to_ari(system_);
    } catch (const InputError&) {
      return true;
    }
  }

  const Input& input_;
  const System& system_;
  const ProveHooks& hooks_;
  Channel& supervisor_;
  Worker search_;
};

}  // namespace

void attempt_proof(const Search& searcher, const Input& input, const ProveOptions& options,
                   const ProveHooks& hooks, Channel& supervisor) {
  verbose() = options.search.verbose;
  reporting_faults(supervisor, [&] {
    System system;
    try {
      system = parse_system(input.bytes, input.name, options.integers);
    } catch (const InputError& error) {
      supervisor.send(messages::encode(messages::InputRefused{error.what()}));
      return;
    }
    supervisor.send(messages::encode(messages::SystemRead{system.included}));
    Attempt(searcher, input, system, options, hooks, supervisor).follow_search();
  });
}

}  // namespace haltcert
