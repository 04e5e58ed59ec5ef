#include <fmt/core.h>

#include "prover/commands/cli/commands.hpp"
#include "prover/commands/cli/output_file.hpp"

namespace haltcert {

int run_explain(const ExplainCommand& command) {
  ExplainRequest request = command.request;
  request.with_page = !command.html.empty();
  const bool page_to_file = request.with_page && command.html != "-";
  if (page_to_file) require_writable(command.html, {request.system, request.witness});

  const Explanation explanation = explain_files(request);
  if (page_to_file) write_output(command.html, explanation.page);
  fmt::print("{}", command.html == "-" ? explanation.page : explanation.text);
  return explanation.exit_code;
}

}  // namespace haltcert
