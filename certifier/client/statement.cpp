#include "certifier/client/statement.hpp"

#include <sstream>

namespace haltcert {

std::string verdict_name(Verdict verdict) {
  return verdict == Verdict::Terminating ? "terminating" : "nonterminating";
}

std::string reading_name(Reading reading) {
  if (!reading) return "mathematical";
  if (*reading == Integers::Unbounded) return "unbounded";
  return *reading == Integers::Ilp32 ? "ILP32" : "LP64";
}

Reading reading_named(const std::string& name) {
  for (const Integers integers : {Integers::Unbounded, Integers::Ilp32, Integers::Lp64}) {
    if (name == reading_name(integers)) return integers;
  }
  return std::nullopt;
}

std::vector<std::string> statement_lines(const Statement& statement) {
  return {"verdict: " + verdict_name(statement.verdict),
          "reading: " + reading_name(statement.reading), "sha256: " + statement.sha256,
          "input-sha256: " + statement.input_sha256, "witness-sha256: " + statement.witness_sha256};
}

std::string statement_text(const Statement& statement) {
  std::string text;
  for (const std::string& line : statement_lines(statement)) text += line + "\n";
  return text;
}

std::optional<Statement> parse_statement(const std::string& text) {
  Statement statement;
  std::string key;
  std::string verdict;
  std::string reading;
  std::istringstream(text) >> key >> verdict >> key >> reading >> key >> statement.sha256 >> key >>
      statement.input_sha256 >> key >> statement.witness_sha256;
  if (verdict != verdict_name(Verdict::Terminating)) statement.verdict = Verdict::Nonterminating;
  statement.reading = reading_named(reading);
  // Whatever was misread above does not print the same again.
  if (!text.starts_with(statement_text(statement))) return std::nullopt;
  return statement;
}

}  // namespace haltcert
