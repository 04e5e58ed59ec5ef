#include "prover/commands/driver/supervise.hpp"

#include <poll.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "prover/commands/driver/interrupts.hpp"
#include "prover/commands/driver/process_tree.hpp"
#include "support/error.hpp"

namespace haltcert {
namespace {

using std::chrono::milliseconds;

// Follows the memory of a tree of processes by sampling. A limit on address space would bind each
// process alone, and Z3 does not always survive a failed allocation.
class MemoryGauge {
 public:
  MemoryGauge(pid_t root, std::size_t limit_mb)
      : root_(root),
        limit_kb_(limit_mb * 1024),
        interval_(limit_mb == 0 ? 100 : 10),
        due_(Clock::now() + (limit_mb == 0 ? interval_ : milliseconds(0))) {}

  void sample_if_due() {
    const Clock::time_point now = Clock::now();
    if (now < due_) return;
    due_ = now + interval_;
    const std::vector<pid_t> tree = process_tree(root_);
    const std::size_t at_most = resident_kb(tree);
    // The exact figure is dear, so it is taken only when it could be a new peak by some margin.
    const bool may_exceed = limit_kb_ != 0 && at_most > limit_kb_;
    if (!may_exceed && at_most <= last_measured_at_ + last_measured_at_ / 16) return;
    last_measured_at_ = at_most;
    const std::clock_t before = std::clock();
    peak_kb_ = std::max(peak_kb_, proportional_kb(tree));
    const double cost = static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC;
    due_ += from_seconds(4 * cost);
  }

  [[nodiscard]] Clock::time_point due() const { return due_; }
  [[nodiscard]] std::size_t peak_kb() const { return peak_kb_; }
  [[nodiscard]] bool exceeded() const { return limit_kb_ != 0 && peak_kb_ > limit_kb_; }

 private:
  pid_t root_;
  std::size_t limit_kb_;
  milliseconds interval_;
  Clock::time_point due_;
  std::size_t last_measured_at_ = 0;
  std::size_t peak_kb_ = 0;
};

Ending follow(Child& child, const SendMessage& deliver, Clock::time_point deadline,
              MemoryGauge& memory, const HeldInterrupts& interrupts) {
  while (Clock::now() < deadline) {
    const auto wait =
        std::chrono::ceil<milliseconds>(std::min(deadline, memory.due()) - Clock::now());
    std::array<pollfd, 2> events{
        {{interrupts.descriptor(), POLLIN, 0}, {child.descriptor(), POLLIN, 0}}};
    poll(events.data(), events.size(), std::max(0, static_cast<int>(wait.count())));
    if (events[0].revents != 0) return Ending::Interrupted;
    memory.sample_if_due();
    if (memory.exceeded()) return Ending::OutOfMemory;
    if (events[1].revents != 0 && !child.receive(deliver)) return Ending::Exited;
  }
  return Ending::OutOfTime;
}

}  // namespace

Supervision supervise(const std::function<void(const SendMessage&)>& body,
                      const SendMessage& deliver, Clock::time_point deadline,
                      std::size_t memory_mb) {
  if (memory_mb != 0 && !can_see_children()) {
    throw InputError("a memory limit needs /proc/PID/task/PID/children, which this system lacks");
  }
  const HeldInterrupts interrupts;
  Child child(body);
  MemoryGauge memory(child.root(), memory_mb);
  const Ending ending = follow(child, deliver, deadline, memory, interrupts);
  const ChildExit exit = child.stop();
  return {ending, exit.code, std::max(memory.peak_kb(), exit.largest_kb)};
}

}  // namespace haltcert
