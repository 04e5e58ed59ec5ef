// One certified answer for one system, within limits of time and memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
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
  std::string reason;       // Why the answer is Maybe.
  std::string explanation;  // From the hooks, if there was time for it.
  Progress progress;
  std::vector<std::string> faults;  // Crashes and rejected witnesses: bugs of the prover.
  double prove_seconds = 0;
  double check_seconds = 0;
  std::size_t peak_memory_kb = 0;
};

// Each may be left empty.
struct ProveHooks {
  // These two run in the child process, which alone has read the system.
  std::function<std::string(const System&, const Witness&)> explain_witness;
  std::function<std::string(const System&, const Progress&)> explain_progress;
  // Runs in the caller's process as soon as there is a fault.
  std::function<void(const std::string& message)> fault;
};

using Search = std::function<void(const System&, const SearchOptions&, const SearchListener&)>;

// Has `searcher` look for witnesses in a child process, and haltcert-check judge them. Throws
// InputError if the file cannot be read as a system, or the checker or its solver is missing.
Outcome prove_with(const Search& searcher, const std::string& path, const ProveOptions& options,
                   const ProveHooks& hooks = {});

inline Outcome prove_file(const std::string& path, const ProveOptions& options,
                          const ProveHooks& hooks = {}) {
  return prove_with(search, path, options, hooks);
}

}  // namespace haltcert
