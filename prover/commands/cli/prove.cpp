#include <fmt/core.h>

#include "prover/commands/cli/commands.hpp"
#include "prover/commands/cli/json.hpp"
#include "prover/commands/cli/output_file.hpp"
#include "prover/commands/driver/names.hpp"
#include "prover/report/explain.hpp"

namespace haltcert {
namespace {

void report_fault(const std::string& message) {
  fmt::print(stderr, "haltcert: prover bug, please report it: {}\n", message);
}

void print_outcome(const Outcome& outcome, bool with_witness) {
  fmt::print("{}\n", spelling(answer_names(), outcome.answer()));
  if (!outcome.confirmation) {
    fmt::print("No certified answer: {}.\n{}", outcome.reason, outcome.explanation);
  } else if (with_witness) {
    fmt::print("{}", outcome.witness());
  } else {
    fmt::print("{}\nFound by {}; haltcert-check confirmed the witness.\n{}", outcome.explanation,
               outcome.technique, statement_text(outcome.confirmation->statement()));
  }
}

}  // namespace

int run_prove(const ProveCommand& command) {
  const bool print_witness = command.witness == "-" || command.witness == "/dev/stdout";
  const bool witness_to_file = !command.witness.empty() && !print_witness;
  if (witness_to_file) require_writable(command.witness, {command.system});
  require_sv_comp_task(command);

  const Outcome outcome =
      prove_file(command.system, command.options, {explain_text, explain_progress, report_fault});
  const bool solved = outcome.confirmation.has_value();

  // Files come first, so that whoever has read the answer can count on them.
  if (solved && witness_to_file) write_output(command.witness, outcome.witness());
  if (solved) export_sv_comp(command, outcome);
  if (command.json) {
    fmt::print("{}", outcome_json(outcome));
  } else {
    print_outcome(outcome, print_witness);
  }
  return solved ? exit_code::success : exit_code::undecided;
}

}  // namespace haltcert
