// A child process, for callers that talk to it while it runs.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "support/clock.hpp"

namespace haltcert {

constexpr int signal_base = 128;

struct ChildExit {
  int code = 0;                // signal_base + the signal, if one ended it.
  std::size_t largest_kb = 0;  // The peak memory of the largest process that it or we waited for.
};

// It outlives neither this object nor the process that made it. The constructors throw InputError
// if it cannot start.
class ChildProcess {
 public:
  // A copy of this process that runs `body` and exits with its result.
  explicit ChildProcess(const std::function<int()>& body);
  // A program, in a process group of its own. `streams` become its descriptors 0, 1, 2 and so on.
  ChildProcess(const std::vector<std::string>& command, std::vector<int> streams);
  ~ChildProcess() { stop(); }
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  [[nodiscard]] pid_t id() const { return id_; }
  // Waits for that no longer than `until`.
  [[nodiscard]] bool has_ended(Clock::time_point until = {}) const;
  // Kills it and its process group, if it leads one, and returns when it is gone.
  ChildExit stop();
  // The same, after it has had a moment to end its own descendants; see guard_descendants.
  ChildExit stop_gently();

 private:
  pid_t id_ = -1;
  ChildExit exit_;
};

// Such as "exit code 1" or "signal 11, Segmentation fault".
std::string describe_exit_code(int code);

}  // namespace haltcert
