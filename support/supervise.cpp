#include "support/supervise.hpp"

#include <algorithm>
#include <ctime>
#include <vector>

#include "support/descendants.hpp"
#include "support/error.hpp"
#include "support/process_tree.hpp"

namespace haltcert {
namespace {

constexpr std::size_t kb_per_mb = 1024;
constexpr auto sampling_under_limit = std::chrono::milliseconds(10);
constexpr auto sampling_without_limit = std::chrono::milliseconds(100);
// The exact figure is dear, so it is taken only when the quick one has grown by this factor, and
// then not again for some multiple of the time that it took.
constexpr double growth_worth_measuring = 1.0625;
constexpr double rest_per_second_of_measuring = 4;

}  // namespace

Limits::Limits(Clock::time_point deadline, std::size_t memory_mb)
    : older_processes_(descendants()),
      deadline_(deadline),
      limit_kb_(memory_mb * kb_per_mb),
      next_sample_(Clock::now()) {
  if (memory_mb == 0) {
    next_sample_ += sampling_without_limit;
  } else if (!can_see_children()) {
    throw InputError("a memory limit needs /proc/PID/task/PID/children, which this system lacks");
  }
}

// A limit on address space would bind each process alone, and Z3 does not always survive a failed
// allocation.
void Limits::sample_memory() {
  next_sample_ = Clock::now() + (limit_kb_ == 0 ? sampling_without_limit : sampling_under_limit);
  const std::vector<pid_t> processes = descendants(older_processes_);
  const std::size_t at_most = resident_kb(processes);
  const bool may_exceed = limit_kb_ != 0 && at_most > limit_kb_;
  const bool has_grown = static_cast<double>(at_most) >
                         growth_worth_measuring * static_cast<double>(last_measured_at_kb_);
  if (!may_exceed && !has_grown) return;
  last_measured_at_kb_ = at_most;
  const std::clock_t before = std::clock();
  peak_kb_ = std::max(peak_kb_, proportional_kb(processes));
  const double cost = static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC;
  next_sample_ += from_seconds(rest_per_second_of_measuring * cost);
}

bool Limits::hold() {
  if (ending_ != Ending::Exited) return false;
  if (Clock::now() >= next_sample_) sample_memory();
  if (interrupts_.arrived()) {
    ending_ = Ending::Interrupted;
  } else if (limit_kb_ != 0 && peak_kb_ > limit_kb_) {
    ending_ = Ending::OutOfMemory;
  } else if (Clock::now() >= deadline_) {
    ending_ = Ending::OutOfTime;
  }
  return ending_ == Ending::Exited;
}

std::optional<Message> Limits::receive(Channel& channel) {
  while (hold() && channel.is_open()) {
    if (std::optional<Message> message = channel.receive(Clock::now())) return message;
    if (!channel.is_open()) continue;  // Ctrl-C may be why.
    std::vector<Watched> watched{{channel.descriptor()}, {interrupts_.descriptor()}};
    await_ready(watched, std::min(deadline_, next_sample_));
  }
  return std::nullopt;
}

Supervision supervise(const std::function<void(const SendMessage&)>& body,
                      const SendMessage& deliver, Clock::time_point deadline,
                      std::size_t memory_mb) {
  Limits limits(deadline, memory_mb);
  Worker worker(
      [&](Channel& parent) { body([&](const Message& message) { parent.send(message); }); });
  while (const std::optional<Message> message = limits.receive(worker.channel())) deliver(*message);
  return {limits.ending(), worker.stop().code};
}

}  // namespace haltcert
