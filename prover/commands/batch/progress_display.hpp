// How far a batch run is, on standard error: a bar on a terminal, and else a line per problem.
#pragma once

#include <cstddef>

#include "prover/commands/batch/summary.hpp"
#include "support/process.hpp"

namespace haltcert {

class ProgressDisplay {
 public:
  ProgressDisplay(const Tally& done_before, std::size_t problems);
  ~ProgressDisplay();
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;

  void add(const Record& record);
  void redraw() const;

 private:
  Tally done_;
  std::size_t problems_;
  bool terminal_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace haltcert
