// One certified answer for one system, within limits of time and memory.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "certifier/client/input.hpp"
#include "prover/commands/driver/outcome.hpp"
#include "prover/strategy/search.hpp"

namespace haltcert {

struct ProveOptions {
  SearchOptions search;
  double timeout = 60;        // Seconds of wall time, reading and checking included.
  std::size_t memory_mb = 0;  // For all processes together; 0 is no limit.
  Integers integers = Integers::Unbounded;
};

// Each may be left empty.
struct ProveHooks {
  // These two run in the child that has read the system, apart from the search. The witness is
  // parsed from the text that was confirmed.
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

// The same for bytes that were read already, or that are in no file.
Outcome prove_input(const Search& searcher, const Input& input, const ProveOptions& options,
                    const ProveHooks& hooks = {});

inline Outcome prove_file(const std::string& path, const ProveOptions& options,
                          const ProveHooks& hooks = {}) {
  return prove_with(search, path, options, hooks);
}

}  // namespace haltcert
