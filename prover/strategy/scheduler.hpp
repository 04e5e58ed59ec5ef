// Shares the cores among jobs that may never end. Each runs in a process of its own, which is
// stopped and continued, so that no work is lost between its slices and a crash ends only it.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "support/child.hpp"
#include "support/clock.hpp"
#include "support/descriptor.hpp"

namespace haltcert {

class Scheduler {
 public:
  using JobId = std::size_t;

  struct Result {
    JobId job = 0;
    bool failed = false;  // It threw or crashed, and `output` says how.
    std::string output;
  };

  explicit Scheduler(std::size_t cores) : cores_(cores) {}

  // Jobs get time in proportion to their shares; the lower number goes first.
  void add(JobId job, double share, std::function<std::string()> work);
  void cancel(JobId job);

  // Runs jobs until one ends, and leaves the others stopped. Nothing if there is no job.
  std::optional<Result> next();

 private:
  struct Job {
    double share = 1;
    std::function<std::string()> work;
    double used = 0;  // Seconds, in all its processes.
    std::unique_ptr<ChildProcess> process;
    Descriptor pipe;
    std::string output;
    bool running = false;
    Clock::time_point resumed;
    Clock::time_point slice_end;
  };

  void fill_cores();
  void resume(Job& job);
  static void pause(Job& job);
  static void launch(Job& job);
  static int discard_process(Job& job);
  void make_room();
  std::optional<JobId> wait_for_output();
  Result collect(JobId id);

  std::size_t cores_;
  std::map<JobId, Job> jobs_;
};

}  // namespace haltcert
