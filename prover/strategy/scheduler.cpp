#include "prover/strategy/scheduler.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <system_error>
#include <utility>
#include <vector>

namespace haltcert {
namespace {

using Seconds = std::chrono::duration<double>;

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

[[noreturn]] void work_and_exit(const std::function<std::string()>& work, int pipe) {
  std::string output;
  int status = 0;
  try {
    output = work();
  } catch (const std::exception& error) {
    output = error.what();
    status = exit_after_exception;
  }
  for (std::string_view rest = output; !rest.empty();) {
    const ssize_t written = write(pipe, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) _exit(exit_after_exception);
    rest.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
  _exit(status);
}

}  // namespace

Scheduler::~Scheduler() {
  for (auto& [id, job] : jobs_) discard_process(job);
}

void Scheduler::add(JobId job, double share, std::function<std::string()> work) {
  jobs_[job] = {share, std::move(work)};
}

void Scheduler::cancel(JobId job) {
  if (const auto found = jobs_.find(job); found != jobs_.end()) {
    discard_process(found->second);
    jobs_.erase(found);
  }
}

void Scheduler::launch(Job& job) {
  std::array<int, 2> ends{};
  const pid_t parent = getpid();
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start a technique");
  }
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(0);
    work_and_exit(job.work, ends[1]);
  }
  close(ends[1]);
  job.process = child;
  job.pipe = ends[0];
}

// Gives the status of the process.
int Scheduler::discard_process(Job& job) {
  int status = 0;
  if (job.process != 0) {
    kill(job.process, SIGKILL);
    while (waitpid(job.process, &status, 0) < 0 && errno == EINTR) {
    }
    close(job.pipe);
    job.process = 0;
    job.output.clear();
  }
  return status;
}

void Scheduler::make_room() {
  std::size_t total = 0;
  std::pair<std::size_t, Job*> largest{0, nullptr};
  for (auto& [id, job] : jobs_) {
    const std::size_t bytes = job.process == 0 ? 0 : resident_bytes(job.process);
    total += bytes;
    if (!job.running && bytes > largest.first) largest = {bytes, &job};
  }
  if (total > most_bytes_per_core * cores_ && largest.second != nullptr) {
    discard_process(*largest.second);
  }
}

void Scheduler::resume(Job& job) {
  make_room();
  if (job.process == 0) {
    launch(job);
  } else {
    kill(job.process, SIGCONT);
  }
  const double slice = std::clamp(job.used / 2, first_slice * job.share, longest_slice);
  job.running = true;
  job.resumed = Clock::now();
  job.slice_end = job.resumed + std::chrono::duration_cast<Clock::duration>(Seconds(slice));
}

void Scheduler::pause(Job& job) {
  if (std::exchange(job.running, false)) {
    kill(job.process, SIGSTOP);
    job.used += Seconds(Clock::now() - job.resumed).count();
  }
}

void Scheduler::fill_cores() {
  std::vector<Job*> waiting;
  for (auto& [id, job] : jobs_) {
    if (job.slice_end <= Clock::now()) pause(job);
    if (!job.running) waiting.push_back(&job);
  }
  std::stable_sort(waiting.begin(), waiting.end(), [](const Job* left, const Job* right) {
    return left->used / left->share < right->used / right->share;
  });
  waiting.resize(std::min(waiting.size(), cores_ - (jobs_.size() - waiting.size())));
  for (Job* job : waiting) resume(*job);
}

// Until a slice ends. Gives a job whose output is complete, if there is one.
std::optional<Scheduler::JobId> Scheduler::wait_for_output() {
  std::vector<pollfd> pipes;
  std::vector<JobId> owners;
  Clock::time_point until = Clock::time_point::max();
  for (const auto& [id, job] : jobs_) {
    if (job.running) {
      pipes.push_back({job.pipe, POLLIN, 0});
      owners.push_back(id);
      until = std::min(until, job.slice_end);
    }
  }
  const auto wait = std::chrono::ceil<std::chrono::milliseconds>(until - Clock::now()).count();
  poll(pipes.data(), pipes.size(), std::max(0, static_cast<int>(wait)));
  for (std::size_t i = 0; i < pipes.size(); ++i) {
    std::array<char, 1U << 16U> buffer;
    const ssize_t size =
        pipes[i].revents != 0 ? read(pipes[i].fd, buffer.data(), buffer.size()) : -1;
    if (size == 0) return owners[i];
    jobs_[owners[i]].output.append(buffer.data(),
                                   static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
  }
  return std::nullopt;
}

// The pipe closes only as the process exits, when no signal can change its status any more.
Scheduler::Result Scheduler::collect(JobId id) {
  Result result{id, false, std::move(jobs_[id].output)};
  const int status = discard_process(jobs_[id]);
  jobs_.erase(id);
  result.failed = status != 0;
  if (WIFSIGNALED(status)) result.output = strsignal(WTERMSIG(status));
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
