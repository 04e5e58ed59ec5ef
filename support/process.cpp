#include "support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <system_error>
#include <thread>

#include "support/child.hpp"
#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"

namespace haltcert {
namespace {

// A child that prints more is killed before it can exhaust our memory.
constexpr std::size_t most_output = 4 * limits::file_bytes;

[[noreturn]] void fail_to_run(const std::string& program, int error) {
  throw InputError("cannot run " + program + ": " + std::generic_category().message(error));
}

struct Pipe {
  Descriptor reader;
  Descriptor writer;
};

Pipe open_pipe(const std::string& program) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_run(program, errno);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

// Runs between fork and exec, so it makes system calls only. It sends errno to `failure`.
[[noreturn]] void become(const std::vector<char*>& words, pid_t parent, std::array<int, 3> streams,
                         int failure) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(127);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  signal(SIGPIPE, SIG_DFL);
  // Out of the way first: a stream has a low number itself if ours was closed.
  for (int& stream : streams) stream = fcntl(stream, F_DUPFD_CLOEXEC, 3);
  for (int target = 0; target < 3; ++target) dup2(streams[target], target);
  execvp(words[0], words.data());
  const auto error = static_cast<char>(errno);
  _exit(write(failure, &error, 1) == 1 ? 127 : 126);
}

bool has_ended(pid_t child) {
  siginfo_t info{};
  const int outcome = waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT);
  return outcome != 0 || info.si_pid != 0;
}

// Returns when the child has ended, has printed too much, or is out of time.
void collect(pid_t child, Descriptor& out, Descriptor& err, Clock::time_point deadline,
             ProcessResult& result) {
  constexpr int patience_ms = 20;
  auto pause = std::chrono::microseconds(50);
  while (result.out.size() + result.err.size() <= most_output) {
    const bool ended = has_ended(child);
    const bool open = out.get() >= 0 || err.get() >= 0;
    std::array<pollfd, 2> streams{{{out.get(), POLLIN, 0}, {err.get(), POLLIN, 0}}};
    if (poll(streams.data(), streams.size(), ended || !open ? 0 : patience_ms) == 0 && ended) {
      return;
    }
    if (streams[0].revents != 0 && out.read_more(result.out) <= 0) out.close();
    if (streams[1].revents != 0 && err.read_more(result.err) <= 0) err.close();
    if (Clock::now() >= deadline) {
      result.timed_out = true;
      return;
    }
    if (!open) {
      std::this_thread::sleep_for(pause);
      pause = std::min(2 * pause, std::chrono::microseconds(1000 * patience_ms));
    }
  }
}

}  // namespace

int finish_child(pid_t child) {
  kill(-child, SIGKILL);
  kill(child, SIGKILL);
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return 128 + SIGKILL;
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

pid_t start_child(const std::vector<std::string>& command, std::array<int, 3> streams) {
  if (command.empty()) throw InputError("cannot run an empty command");
  const std::string& program = command.front();
  std::vector<char*> words(command.size() + 1, nullptr);
  std::transform(command.begin(), command.end(), words.begin(),
                 [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  Pipe failure = open_pipe(program);
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) fail_to_run(program, errno);
  if (child == 0) become(words, parent, streams, failure.writer.get());
  failure.writer.close();
  if (std::string error; failure.reader.read_more(error) > 0) {
    finish_child(child);
    fail_to_run(program, error.front() & 0xFF);
  }
  return child;
}

ProcessResult run_process(const std::vector<std::string>& command, std::string_view input,
                          Clock::time_point deadline) {
  const std::string program = command.empty() ? "an empty command" : command.front();
  // With a file in place of a pipe, a child that stops reading can neither block nor signal us.
  const Descriptor in(memfd_create("input", MFD_CLOEXEC));
  if (in.get() < 0 || !in.write_all(input) || lseek(in.get(), 0, SEEK_SET) != 0) {
    fail_to_run(program, errno);
  }
  Pipe out = open_pipe(program);
  Pipe err = open_pipe(program);
  const pid_t child = start_child(command, {in.get(), out.writer.get(), err.writer.get()});
  out.writer.close();
  err.writer.close();
  ProcessResult result;
  collect(child, out.reader, err.reader, deadline, result);
  result.exit_code = finish_child(child);
  return result;
}

std::string find_tool(const std::string& name) {
  namespace fs = std::filesystem;
  std::error_code error;
  std::vector<fs::path> folders{fs::read_symlink("/proc/self/exe", error).parent_path()};
  const char* search_path = std::getenv("PATH");
  std::istringstream entries(search_path == nullptr ? "" : search_path);
  for (std::string entry; std::getline(entries, entry, ':');) folders.emplace_back(entry);
  for (const fs::path& folder : folders) {
    const fs::path tool = folder / name;
    if (!folder.empty() && fs::is_regular_file(tool, error) && access(tool.c_str(), X_OK) == 0) {
      return tool.string();
    }
  }
  throw InputError("cannot find " + name + " beside this program or on PATH");
}

}  // namespace haltcert
