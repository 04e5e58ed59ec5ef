// What haltcert-check states that it has confirmed, and the lines in which it does so.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "witness-format/witness/witness.hpp"

namespace haltcert {

namespace certifier {

// The checker's exit codes, and the most seconds that it takes for --timeout.
constexpr int exit_valid = 0;
constexpr int exit_invalid = 1;
constexpr int exit_usage = 2;
constexpr int exit_unknown = 3;
constexpr double longest_timeout = 1e8;

}  // namespace certifier

// How the signed integers of a C program were read; nothing for a transition system.
using Reading = std::optional<Integers>;

struct Statement {
  Verdict verdict = Verdict::Terminating;
  Reading reading;
  std::string sha256;        // Of the system's bytes.
  std::string input_sha256;  // Of those and of all text that they include.
  std::string witness_sha256;
};

// "terminating" or "nonterminating".
std::string verdict_name(Verdict verdict);
// "unbounded", "ILP32" or "LP64" for C, and "mathematical" for a transition system.
std::string reading_name(Reading reading);
// Nothing for any name but those of C.
Reading reading_named(const std::string& name);

std::vector<std::string> statement_lines(const Statement& statement);
// The same lines, each with its line break.
std::string statement_text(const Statement& statement);

// The statement with which `text` begins, if it begins with one.
std::optional<Statement> parse_statement(const std::string& text);

}  // namespace haltcert
