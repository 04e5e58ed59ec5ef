// This process runs the checker and prints its answer and its statement. A child, which has neither
// standard output nor a say in the answer, puts the same bytes into words.
#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "prover/commands/cli/commands.hpp"
#include "prover/commands/cli/output_file.hpp"
#include "prover/commands/driver/messages.hpp"
#include "prover/report/answer_page.hpp"
#include "prover/report/html.hpp"
#include "prover/report/report.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/supervise.hpp"

namespace haltcert {
namespace {

// Of the time limit, this much is kept from the check for the text and the page.
constexpr double share_for_report = 0.2;
constexpr double most_seconds_for_report = 3;

struct Explained {
  CheckResult check{.status = CheckStatus::Stopped};
  // The text, the summary of the page and its body, as far as they came.
  std::vector<std::string> parts;
  std::string why_unfinished = "the time limit was reached";
};

void require_answer(const CheckResult& check) {
  constexpr std::string_view speaker = "haltcert-check: ";
  if (check.status == CheckStatus::Refused) {
    throw InputError(check.output.substr(check.output.starts_with(speaker) ? speaker.size() : 0));
  }
  if (check.status == CheckStatus::Failed) {
    throw InputError("haltcert-check gave no answer: " + check.output);
  }
}

// Sends the text, and then the page if one is wanted.
void send_report(const CheckedFiles& files, bool with_page, Clock::time_point layout_deadline,
                 Channel& parent) {
  parent.close_all_others();
  try {
    const WitnessReport report(files);
    parent.send(messages::encode(messages::Explanation{report.text()}));
    if (!with_page) return;
    const explain::PageParts page = report.page(layout_deadline);
    parent.send(messages::encode(messages::Explanation{page.summary}));
    parent.send(messages::encode(messages::Explanation{page.body}));
  } catch (const InputError& error) {
    parent.send(messages::encode(messages::InputRefused{error.what()}));
  } catch (const std::exception& error) {
    parent.send(messages::encode(messages::Fault{error.what()}));
  }
}

void receive_report(Worker& reporter, Limits& limits, Explained& explained) {
  while (const std::optional<Message> fields = limits.receive(reporter.channel())) {
    messages::Any message = messages::decode(*fields);
    if (const auto* refused = std::get_if<messages::InputRefused>(&message)) {
      throw InputError(refused->cause);
    }
    if (auto* part = std::get_if<messages::Explanation>(&message)) {
      explained.parts.push_back(std::move(part->text));
    } else if (const auto* fault = std::get_if<messages::Fault>(&message)) {
      explained.why_unfinished = "haltcert failed: " + fault->description;
      return;
    }
  }
  if (limits.ending() != Ending::Exited) return;
  explained.why_unfinished = "haltcert crashed (" + describe_exit_code(reporter.stop().code) + ")";
}

Explained check_and_explain(const ExplainCommand& command) {
  const Clock::time_point deadline = Clock::now() + from_seconds(command.timeout);
  const Clock::duration for_report =
      from_seconds(std::min(share_for_report * command.timeout, most_seconds_for_report));
  Explained explained;
  const std::optional<Input> system = read_input(command.system, deadline);
  const std::optional<Input> witness = read_input(command.witness, deadline);
  if (!system || !witness) return explained;

  Limits limits(deadline);
  const TemporaryDirectory queries;
  explained.check = run_checker(*system, witness->bytes,
                                {.integers = command.integers,
                                 .deadline = deadline - for_report,
                                 .time_to_report = for_report / 2,
                                 .may_go_on = [&] { return limits.hold(); },
                                 .witness_name = witness->name,
                                 .solvers = command.solvers,
                                 .export_directory = queries.path()});
  if (has_changed(*system)) throw InputError(system->name + " was changed during the run");
  require_answer(explained.check);
  const CheckedFiles files{*system, *witness, command.integers, explained.check, queries.path()};
  Worker reporter([&](Channel& parent) {
    send_report(files, !command.html.empty(), deadline - for_report / 2, parent);
  });
  receive_report(reporter, limits, explained);
  return explained;
}

}  // namespace

int run_explain(const ExplainCommand& command) {
  if (command.system == "-" && command.witness == "-") {
    throw InputError("only one of the system and the witness can come from standard input");
  }
  const bool page_to_file = !command.html.empty() && command.html != "-";
  if (page_to_file) require_writable(command.html, {command.system, command.witness});

  const Explained explained = check_and_explain(command);
  const std::optional<Confirmation>& confirmation = explained.check.confirmation;
  const bool invalid = explained.check.status == CheckStatus::Invalid;
  std::string text = answer_of(explained.check) + "\n";
  const std::string excuse = fmt::format("is left out: {}.\n", explained.why_unfinished);
  const std::vector<std::string>& parts = explained.parts;
  text += parts.empty() ? "The argument " + excuse : parts[0];
  if (confirmation) {
    text += "\nhaltcert-check confirmed the witness.\n" + statement_text(confirmation->statement());
  }

  std::string page;
  if (!command.html.empty()) {
    const std::string plain = explain::escaped(text + "\nThe rest of the page " + excuse);
    page = explain::answer_page(explained.check, command.system,
                                parts.size() == 3
                                    ? explain::PageParts{parts[1], parts[2]}
                                    : explain::PageParts{"", "<pre>" + plain + "</pre>\n"});
  }
  if (page_to_file) write_output(command.html, page);
  fmt::print("{}", command.html == "-" ? page : text);
  if (confirmation) return exit_code::success;
  return invalid ? exit_code::invalid : exit_code::undecided;
}

}  // namespace haltcert
