// The result of a batch run for one problem.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "witness-format/systems/system.hpp"

namespace haltcert {

struct Record {
  std::string file;     // As the user named it, in UTF-8.
  std::string sha256;   // Of the file's bytes; empty if it could not be read, or changed meanwhile.
  std::string verdict;  // "YES", "NO", "MAYBE" or "ERROR".
  std::string expected;  // "YES", "NO", or empty if no verdict is known.
  std::string technique;
  std::string reason;               // For MAYBE and ERROR.
  std::vector<std::string> faults;  // Crashes and rejected witnesses.
  std::string witness;              // Its path from the results folder; empty unless solved.
  double prove_seconds = 0;
  double check_seconds = 0;
  double total_seconds = 0;
  std::size_t peak_memory_kb = 0;
  // The first release wrote none of these.
  std::string input_sha256;  // Of the file and all that it includes; empty if it was not read.
  std::string reading;       // As the checker stated it; empty unless solved.
  std::vector<IncludedFile> included;

  [[nodiscard]] bool solved() const { return verdict == "YES" || verdict == "NO"; }
  [[nodiscard]] bool contradicts() const {
    return solved() && !expected.empty() && verdict != expected;
  }
};

}  // namespace haltcert
