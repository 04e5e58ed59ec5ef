// Asking the haltcert-check executable about a witness. No other way leads to a Confirmation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certifier/client/input.hpp"
#include "certifier/client/statement.hpp"
#include "support/clock.hpp"

namespace haltcert {

struct CheckerOptions {
  Integers integers = Integers::Unbounded;  // For a C program.
  Clock::time_point deadline = no_deadline;
  // The checker is told to give up this long before the deadline, so that it can say how far it
  // came. Without it, it works until it is stopped.
  std::optional<Clock::duration> time_to_report;
  std::function<bool()> may_go_on;           // If it is set, it is asked every few milliseconds.
  std::string witness_name = "the witness";  // For messages.
  std::vector<std::string> solvers;          // As for --solver; cvc5 if there is none.
  std::string export_directory;              // As for --export, unless it is empty.
};

struct CheckResult;

// The checker's word that a witness is valid, read from its output and from nowhere else.
class Confirmation {
 public:
  [[nodiscard]] const Statement& statement() const { return statement_; }
  [[nodiscard]] Verdict verdict() const { return statement_.verdict; }
  // The very text that was checked.
  [[nodiscard]] const std::string& witness() const { return witness_; }

 private:
  friend CheckResult run_checker(const Input& system, const std::string& witness,
                                 const CheckerOptions& options);
  Confirmation(Statement statement, std::string witness)
      : statement_(std::move(statement)), witness_(std::move(witness)) {}

  Statement statement_;
  std::string witness_;
};

enum class CheckStatus : std::uint8_t {
  Valid,
  Invalid,
  Unknown,  // The checker said so.
  Stopped,  // At the deadline, or by `may_go_on`.
  Refused,  // It could not read the system or the witness, or start a solver.
  Failed,   // It crashed, or did what it should never do.
};

struct CheckResult {
  CheckStatus status = CheckStatus::Failed;
  std::optional<Confirmation> confirmation;  // Exactly if the status is Valid.
  std::string output;                        // What it printed, for people; no last line break.
  std::size_t largest_kb = 0;                // The peak memory of its largest process.
};

// VALID, INVALID or UNKNOWN.
std::string answer_of(const CheckResult& check);

// Throws InputError unless haltcert-check and its default solver are installed.
void require_checker();

// A confirmation is for these bytes of the system and the witness, and for C under the reading that
// was asked for. The checker reads included files itself; `input_sha256` says what it found.
// Throws InputError if the checker cannot be started.
CheckResult run_checker(const Input& system, const std::string& witness,
                        const CheckerOptions& options);

}  // namespace haltcert
