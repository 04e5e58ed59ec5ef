// Limits of time and memory, kept from outside the processes that they bind.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "support/clock.hpp"
#include "support/interrupts.hpp"
#include "support/worker.hpp"

namespace haltcert {

enum class Ending : std::uint8_t { Exited, OutOfTime, OutOfMemory, Interrupted };

// Binds together all processes that this one starts from now on, at any depth. While it lives,
// Ctrl-C is one more limit, and takes effect when it goes; so make it before all that must be
// cleared up.
class Limits {
 public:
  // A memory limit of 0 is none. Throws InputError if this machine cannot keep one.
  explicit Limits(Clock::time_point deadline, std::size_t memory_mb = 0);

  // False from the first time that a limit is met. It must be asked every few milliseconds.
  bool hold();
  // Nothing if the channel closes or a limit is met first.
  std::optional<Message> receive(Channel& channel);

  [[nodiscard]] Clock::time_point deadline() const { return deadline_; }
  // The limit that was met, or else Exited.
  [[nodiscard]] Ending ending() const { return ending_; }
  [[nodiscard]] std::size_t peak_memory_kb() const { return peak_kb_; }

 private:
  void sample_memory();

  HeldInterrupts interrupts_;
  std::vector<pid_t> older_processes_;
  Clock::time_point deadline_;
  std::size_t limit_kb_;
  Clock::time_point next_sample_;
  std::size_t last_measured_at_kb_ = 0;
  std::size_t peak_kb_ = 0;
  Ending ending_ = Ending::Exited;
};

using SendMessage = std::function<void(const Message&)>;

struct Supervision {
  Ending ending = Ending::Exited;
  int exit_code = 0;  // If it exited.
};

// Runs `body` as a Worker that only sends, until it ends or meets a limit.
Supervision supervise(const std::function<void(const SendMessage&)>& body,
                      const SendMessage& deliver, Clock::time_point deadline,
                      std::size_t memory_mb);

}  // namespace haltcert
