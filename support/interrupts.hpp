// Putting off Ctrl-C until things are in order.
#pragma once

#include <csignal>

#include "support/descriptor.hpp"

namespace haltcert {

// Holds back SIGINT, SIGTERM and SIGHUP, unless they are ignored or handled. One that arrives
// meanwhile ends the process as usual when this object goes.
class HeldInterrupts {
 public:
  HeldInterrupts();
  ~HeldInterrupts();
  HeldInterrupts(const HeldInterrupts&) = delete;
  HeldInterrupts& operator=(const HeldInterrupts&) = delete;

  // Readable once such a signal has arrived.
  [[nodiscard]] int descriptor() const { return arrivals_.get(); }
  [[nodiscard]] bool arrived() const { return await_readable(descriptor(), Clock::now()); }

 private:
  explicit HeldInterrupts(const sigset_t& held);

  sigset_t previous_{};
  Descriptor arrivals_;
};

}  // namespace haltcert
