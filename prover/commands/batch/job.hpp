// One problem of a batch, being proved in a process of its own.
#pragma once

#include <string>

#include "prover/commands/batch/problems.hpp"
#include "prover/commands/batch/record.hpp"
#include "prover/commands/driver/child.hpp"
#include "prover/commands/driver/prove.hpp"

namespace haltcert {

class Job {
 public:
  Job(const Problem& problem, const ProveOptions& options);

  // Readable when `advance` would not block.
  [[nodiscard]] int descriptor() const { return child_.descriptor(); }
  // True once the job has ended; it then has a record, whatever happened.
  bool advance();

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Record& record() const { return record_; }
  [[nodiscard]] const std::string& witness() const { return witness_; }

 private:
  Problem problem_;
  Record record_;
  std::string witness_;
  Child child_;
};

}  // namespace haltcert
