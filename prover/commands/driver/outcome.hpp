// What came of one attempt to decide a system.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certifier/client/client.hpp"
#include "prover/strategy/search.hpp"

namespace haltcert {

enum class Answer : std::uint8_t { Yes, No, Maybe };

struct Outcome {
  // The answer and its witness come from this alone. All else describes the run.
  std::optional<Confirmation> confirmation;

  [[nodiscard]] Answer answer() const {
    if (!confirmation) return Answer::Maybe;
    return confirmation->verdict() == Verdict::Terminating ? Answer::Yes : Answer::No;
  }
  [[nodiscard]] std::string witness() const { return confirmation ? confirmation->witness() : ""; }

  std::string technique;
  std::string reason;          // Why the answer is Maybe.
  bool out_of_time = false;    // Maybe, and the search or a check was stopped for lack of time.
  bool input_changed = false;  // Maybe, because a file was saved during the run.
  std::string explanation;     // From the hooks, if there was time for it.
  Progress progress;
  std::vector<std::string> faults;  // Crashes and rejected witnesses: bugs of the prover.

  // As the search read them; empty if it did not get so far.
  std::string input_sha256;
  std::vector<IncludedFile> included;

  double prove_seconds = 0;
  double check_seconds = 0;
  std::size_t peak_memory_kb = 0;
};

}  // namespace haltcert
