// One problem of a batch, being worked on in a process of its own.
#pragma once

#include <functional>
#include <string>

#include "prover/commands/batch/problems.hpp"
#include "prover/commands/batch/record.hpp"
#include "prover/commands/driver/prove.hpp"
#include "support/worker.hpp"

namespace haltcert {

struct JobResult {
  Record record;
  std::string witness;
};

// The process that calls this is the supervisor of the problem.
JobResult prove_problem(const Problem& problem, const ProveOptions& options);

class Job {
 public:
  using Work = std::function<JobResult(const Problem&)>;

  Job(const Problem& problem, const Work& work);

  // Readable when `advance` has something to do.
  [[nodiscard]] int descriptor() { return worker_.channel().descriptor(); }
  // True once the job has ended; it then has a result, whatever happened.
  bool advance();

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const JobResult& result() const { return result_; }

 private:
  Problem problem_;
  JobResult result_;
  Worker worker_;
};

}  // namespace haltcert
