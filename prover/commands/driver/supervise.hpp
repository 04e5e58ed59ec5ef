// Limits of time and memory, kept from outside the processes that they bind.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "prover/commands/driver/child.hpp"
#include "support/process.hpp"

namespace haltcert {

enum class Ending : std::uint8_t { Exited, OutOfTime, OutOfMemory, Interrupted };

struct Supervision {
  Ending ending = Ending::Exited;
  int exit_code = 0;  // If it exited.
  std::size_t peak_memory_kb = 0;
};

// Runs `body` as a Child until it ends or meets a limit. A memory limit of 0 is none.
Supervision supervise(const std::function<void(const SendMessage&)>& body,
                      const SendMessage& deliver, Clock::time_point deadline,
                      std::size_t memory_mb);

}  // namespace haltcert
