// Proving many files.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "prover/commands/batch/manifest.hpp"
#include "prover/commands/batch/record.hpp"
#include "prover/commands/driver/prove.hpp"

namespace haltcert {

struct BatchOptions {
  std::vector<std::string> paths;
  std::string list;      // A file with more paths, or empty.
  std::string expected;  // A table of known verdicts, or empty.
  std::string out;
  ProveOptions prove;
  std::size_t jobs = 1;
  Shard shard;
};

// Proves the problems for which the folder `out` has no result yet, and gives the records of all.
// Shows its progress on standard error. Throws only for faults that concern the whole run.
std::vector<Record> prove_batch(const BatchOptions& options);

}  // namespace haltcert
