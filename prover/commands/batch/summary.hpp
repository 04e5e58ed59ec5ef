// Counting the results of a batch run.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "prover/commands/batch/record.hpp"

namespace haltcert {

// Numbers of problems.
struct Tally {
  std::size_t total = 0;
  std::size_t yes = 0;
  std::size_t no = 0;
  std::size_t maybe = 0;
  std::size_t errors = 0;
  std::size_t faults = 0;
  std::size_t compared = 0;  // Solved, with a known verdict.
  std::size_t contradictions = 0;

  void count(const Record& record);
};

Tally tally(const std::vector<Record>& records);

// Such as "3 YES, 1 NO, 0 MAYBE, 1 error, 0 faults".
std::string tally_text(const Tally& counts);

std::string contradiction_text(const Record& record);

// The lines that end a run.
std::string summary_text(const std::vector<Record>& records);

}  // namespace haltcert
