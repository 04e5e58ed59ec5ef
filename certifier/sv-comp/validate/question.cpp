#include "certifier/sv-comp/validate/question.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::svcomp {
namespace {

constexpr double slice_growth = 3;

}  // namespace

Question::Question(Context& context, const std::string& name, const System& system,
                   std::vector<std::string> methods, std::string hints)
    : context_(context),
      name_(name),
      input_{name + ".ari", to_ari(system)},
      input_sha256_(sha256_hex(input_.bytes)),
      methods_(std::move(methods)),
      hints_(std::move(hints)) {}

Question::Question(Context& context, const Source& source)
    : context_(context),
      name_("program"),
      input_(source.input()),
      input_sha256_(input_sha256(source.system())),
      reading_(source.system().integers),
      methods_{protocol::general} {}

void Question::ask(double seconds) {
  std::vector<std::string> unfinished;
  for (const std::string& method : methods_) {
    if (confirmation_) return;
    if (Clock::now() >= context_.options.deadline || run_prover(method, seconds)) {
      unfinished.push_back(method);
    }
  }
  methods_ = unfinished;
}

Witness Question::witness() const {
  return parse_witness(confirmation_.value().witness(), name_);
}

Certificate Question::certificate() const {
  return {name_, reading_ ? "" : input_.bytes, confirmation_.value().witness()};
}

Clock::time_point Question::end_of_slice(double seconds) const {
  const Clock::time_point now = Clock::now();
  return now + from_seconds(std::min(seconds, to_seconds(context_.options.deadline - now)));
}

Message Question::request(const std::string& method) const {
  Message message(protocol::fields);
  message[protocol::name] = input_.name;
  message[protocol::bytes] = input_.bytes;
  message[protocol::data_model] = reading_name(reading_.value_or(Integers::Unbounded));
  message[protocol::method] = method;
  message[protocol::hints] = hints_;
  message[protocol::jobs] = std::to_string(context_.options.jobs);
  message[protocol::verbose] = context_.options.verbose ? "yes" : "";
  return message;
}

bool Question::run_prover(const std::string& method, double seconds) {
  const Clock::time_point until = end_of_slice(seconds);
  if (context_.options.verbose) {
    fmt::print(stderr, "validate: asking about '{}' ({}) for {:.1f} s\n", name_, method,
               to_seconds(until - Clock::now()));
  }
  Ends ends = open_sockets();
  // Whatever it prints must not be taken for the answer.
  ChildProcess prover({find_tool(protocol::tool), protocol::command},
                      {ends.theirs.get(), STDERR_FILENO, STDERR_FILENO});
  ends.theirs.close();
  Channel channel(std::move(ends.ours));
  channel.send(request(method), until);
  bool check_was_stopped = false;
  while (!confirmation_ && Clock::now() < until) {
    const std::optional<Message> message = channel.receive(until);
    if (!message) break;
    if (message->size() == 3 && message->front() == protocol::candidate) {
      check_was_stopped = check(message->at(1), message->at(2), seconds) || check_was_stopped;
      if (!confirmation_) channel.send({protocol::not_confirmed}, until);
    } else if (message->size() == 2 && message->front() == protocol::fault) {
      context_.faults.push_back(message->at(1));
    }
  }
  const bool has_given_up = !channel.is_open() && prover.has_ended(until);
  const int code = prover.stop_gently().code;
  if (has_given_up && code != 0) {
    context_.faults.push_back("the prover crashed (" + describe_exit_code(code) + ")");
  }
  return !has_given_up || check_was_stopped;
}

bool Question::check(const std::string& technique, const std::string& witness, double seconds) {
  CheckResult result =
      run_checker(input_, witness, {reading_.value_or(Integers::Unbounded), end_of_slice(seconds)});
  if (result.confirmation) {
    const Statement& statement = result.confirmation->statement();
    if (statement.input_sha256 != input_sha256_ || statement.reading != reading_) {
      throw InputError(input_.name + ": a file that it includes changed during this run");
    }
    confirmation_ = std::move(result.confirmation);
  } else if (result.status != CheckStatus::Unknown && result.status != CheckStatus::Stopped) {
    context_.faults.push_back("the checker rejected a witness from " + technique + ": " +
                              result.output);
  }
  return result.status == CheckStatus::Stopped;
}

bool in_rounds(const ValidateOptions& options, const std::function<bool(double seconds)>& round) {
  for (double seconds = options.first_slice; Clock::now() < options.deadline;
       seconds *= slice_growth) {
    if (!round(seconds)) return false;
  }
  return true;
}

}  // namespace haltcert::svcomp
