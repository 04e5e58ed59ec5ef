// One certified answer for one system, within limits of time and memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "prover/strategy/search.hpp"

namespace haltcert {

enum class Answer : std::uint8_t { Yes, No, Maybe };

struct ProveOptions {
  SearchOptions search;
  double timeout = 60;        // Seconds of wall time, reading and checking included.
  std::size_t memory_mb = 0;  // For all processes together; 0 is no limit.
  Integers integers = Integers::Unbounded;
};

struct Outcome {
  Answer answer = Answer::Maybe;  // Yes or No only if haltcert-check said VALID.
  std::string witness;            // The YAML that it checked.
  std::string technique;
  std::string reason;  // Why the answer is Maybe.
  Progress progress;
  std::vector<std::string> faults;  // Crashes and rejected witnesses: bugs of the prover.
  double prove_seconds = 0;
  double check_seconds = 0;
  std::size_t peak_memory_kb = 0;
};

// Throws InputError if the file cannot be read as a system.
Outcome prove_file(const std::string& path, const ProveOptions& options);

}  // namespace haltcert
