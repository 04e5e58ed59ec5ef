#include "prover/report/answer_page.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "prover/report/html.hpp"

namespace haltcert::explain {

std::string answer_page(const CheckResult& check, const std::string& system_name,
                        const PageParts& parts) {
  const bool invalid = check.status == CheckStatus::Invalid;
  const char* tone = invalid ? "bad" : "open";
  const char* claim =
      invalid ? "The witness proves nothing about " : "The check was not completed for ";
  std::string statement;
  if (check.confirmation) {
    tone = "good";
    claim = check.confirmation->verdict() == Verdict::Terminating ? "YES, it always stops: "
                                                                  : "NO, it can run for ever: ";
    statement = fmt::format(
        "<details><summary>What haltcert-check confirmed</summary>"
        "<pre class=\"scroll\">{}</pre></details>\n",
        escaped(statement_text(check.confirmation->statement())));
  }
  return html_page(fmt::format("{}: {}", answer_of(check), system_name),
                   fmt::format("<header class=\"{}\">\n<h1>{} {}{}</h1>\n{}{}</header>\n{}", tone,
                               badge(answer_of(check), tone), claim,
                               escaped(std::filesystem::path(system_name).filename().string()),
                               statement, parts.summary, parts.body));
}

}  // namespace haltcert::explain
