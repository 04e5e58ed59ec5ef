// Running a program to its end. No shell is involved, and a child never outlives its parent.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/clock.hpp"

namespace haltcert {

struct ProcessResult {
  int exit_code = 0;       // 128 + the signal, if one ended it.
  bool timed_out = false;  // It was stopped at the deadline, or by `may_go_on`.
  std::string out;
  std::string err;
  std::size_t largest_kb = 0;  // The peak memory of its largest process.
};

struct ProcessOptions {
  std::string_view input;
  std::optional<std::string_view> second_input;  // It reads this from `second_input_path`.
  Clock::time_point deadline = no_deadline;
  std::function<bool()> may_go_on;  // If it is set, it is asked every few milliseconds.
};

constexpr const char* second_input_path = "/proc/self/fd/3";

// Runs `command` to its end, or stops it at the deadline. Throws InputError if it cannot start.
ProcessResult run_process_with(const std::vector<std::string>& command,
                               const ProcessOptions& options);

inline ProcessResult run_process(const std::vector<std::string>& command,
                                 std::string_view input = {},
                                 Clock::time_point deadline = no_deadline) {
  return run_process_with(command, {.input = input, .deadline = deadline});
}

// One of our own executables: beside the running one, or else on PATH. Throws InputError.
std::string find_tool(const std::string& name);

// Replaces this process by that executable. Throws if it cannot.
[[noreturn]] void become_tool(const std::string& name, std::vector<std::string> arguments);

}  // namespace haltcert
