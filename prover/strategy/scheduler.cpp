#include "prover/strategy/scheduler.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <exception>
#include <fstream>
#include <utility>
#include <vector>

namespace haltcert {
namespace {

constexpr double first_slice = 0.02;
constexpr double longest_slice = 0.5;  // Memory is looked at between slices.
// Stopped jobs keep their memory. Beyond this much, the largest starts again at its next turn.
constexpr std::size_t most_bytes_per_core = std::size_t{1200} << 20U;
constexpr int exit_after_exception = 1;

std::size_t resident_bytes(pid_t process) {
  std::size_t total = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/" + std::to_string(process) + "/statm") >> total >> resident;
  return resident * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

int work_into(const Descriptor& pipe, const std::function<std::string()>& work) {
  std::string output;
  int code = 0;
  try {
    output = work();
  } catch (const std::exception& error) {
    output = error.what();
    code = exit_after_exception;
  }
  return pipe.write_all(output) ? code : exit_after_exception;
}

}  // namespace

void Scheduler::add(JobId job, double share, std::function<std::string()> work) {
  jobs_[job] = {share, std::move(work)};
}

void Scheduler::cancel(JobId job) {
  jobs_.erase(job);
}

void Scheduler::launch(Job& job) {
  Ends pipe = open_pipe();
  job.process = std::make_unique<ChildProcess>([&] { return work_into(pipe.theirs, job.work); });
  job.pipe = std::move(pipe.ours);
}

// Gives the exit code of the process.
int Scheduler::discard_process(Job& job) {
  const int code = job.process ? job.process->stop().code : 0;
  job.process.reset();
  job.pipe.close();
  job.output.clear();
  return code;
}

void Scheduler::make_room() {
  std::size_t total = 0;
  std::pair<std::size_t, Job*> largest{0, nullptr};
  for (auto& [id, job] : jobs_) {
    const std::size_t bytes = job.process ? resident_bytes(job.process->id()) : 0;
    total += bytes;
    if (!job.running && bytes > largest.first) largest = {bytes, &job};
  }
  if (total > most_bytes_per_core * cores_ && largest.second != nullptr) {
    discard_process(*largest.second);
  }
}

void Scheduler::resume(Job& job) {
  make_room();
  if (!job.process) {
    launch(job);
  } else {
    kill(job.process->id(), SIGCONT);
  }
  const double slice = std::clamp(job.used / 2, first_slice * job.share, longest_slice);
  job.running = true;
  job.resumed = Clock::now();
  job.slice_end = job.resumed + from_seconds(slice);
}

void Scheduler::pause(Job& job) {
  if (std::exchange(job.running, false)) {
    kill(job.process->id(), SIGSTOP);
    job.used += to_seconds(Clock::now() - job.resumed);
  }
}

void Scheduler::fill_cores() {
  std::vector<Job*> waiting;
  for (auto& [id, job] : jobs_) {
    if (job.slice_end <= Clock::now()) pause(job);
    if (!job.running) waiting.push_back(&job);
  }
  std::ranges::stable_sort(waiting, [](const Job* left, const Job* right) {
    return left->used / left->share < right->used / right->share;
  });
  waiting.resize(std::min(waiting.size(), cores_ - (jobs_.size() - waiting.size())));
  for (Job* job : waiting) resume(*job);
}

// Until a slice ends. Gives a job whose output is complete, if there is one.
std::optional<Scheduler::JobId> Scheduler::wait_for_output() {
  std::vector<Watched> pipes;
  std::vector<JobId> owners;
  Clock::time_point until = no_deadline;
  for (const auto& [id, job] : jobs_) {
    if (job.running) {
      pipes.push_back({job.pipe.get()});
      owners.push_back(id);
      until = std::min(until, job.slice_end);
    }
  }
  await_ready(pipes, until);
  for (std::size_t i = 0; i < pipes.size(); ++i) {
    Job& job = jobs_[owners[i]];
    if (pipes[i].readable && job.pipe.read_more(job.output) == 0) return owners[i];
  }
  return std::nullopt;
}

// The pipe closes only as the process exits, when no signal can change its status any more.
Scheduler::Result Scheduler::collect(JobId id) {
  Result result{id, false, std::move(jobs_[id].output)};
  const int code = discard_process(jobs_[id]);
  jobs_.erase(id);
  result.failed = code != 0;
  if (code > signal_base) result.output = strsignal(code - signal_base);
  for (auto& [other, job] : jobs_) pause(job);
  return result;
}

std::optional<Scheduler::Result> Scheduler::next() {
  while (!jobs_.empty()) {
    fill_cores();
    if (const std::optional<JobId> ended = wait_for_output()) return collect(*ended);
  }
  return std::nullopt;
}

}  // namespace haltcert
