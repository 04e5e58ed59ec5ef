// Child processes. No shell is involved, and a child never outlives its parent.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

namespace haltcert {

using Clock = std::chrono::steady_clock;

struct ProcessResult {
  int exit_code = 0;  // 128 + the signal, if one ended it.
  bool timed_out = false;
  std::string out;
  std::string err;
};

// Runs `command` to its end, or kills it at the deadline. Throws InputError if it cannot start.
ProcessResult run_process(const std::vector<std::string>& command, std::string_view input = {},
                          Clock::time_point deadline = Clock::time_point::max());

// One of our own executables: beside the running one, or else on PATH. Throws InputError.
std::string find_tool(const std::string& name);

}  // namespace haltcert
