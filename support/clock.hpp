// The clock of all deadlines.
#pragma once

#include <chrono>

namespace haltcert {

using Clock = std::chrono::steady_clock;

constexpr Clock::time_point no_deadline = Clock::time_point::max();

inline Clock::duration from_seconds(double seconds) {
  return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

inline double to_seconds(Clock::duration duration) {
  return std::chrono::duration<double>(duration).count();
}

}  // namespace haltcert
