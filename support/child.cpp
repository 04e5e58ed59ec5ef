#include "support/child.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>

#include "support/descriptor.hpp"
#include "support/error.hpp"

namespace haltcert {
namespace {

constexpr int exit_not_started = 127;
constexpr auto first_nap = std::chrono::microseconds(50);
constexpr auto longest_nap = std::chrono::microseconds(2000);
constexpr auto time_to_clear_up = std::chrono::seconds(1);

// What the parent catches or holds back is the parent's affair.
void reset_signals() {
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGCONT}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) signal(number, SIG_DFL);
  }
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
}

// No exception leaves it, since unwinding would run the parent's code a second time.
[[noreturn]] void be_child(pid_t parent, const std::function<int()>& body) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(exit_not_started);
  reset_signals();
  _exit(body());
}

pid_t fork_child(const std::function<int()>& body) {
  sigset_t all;
  sigset_t previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child == 0) be_child(parent, body);
  const int error = errno;
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  if (child > 0) return child;
  throw InputError("cannot start a process: " + std::generic_category().message(error));
}

// Each is moved out of the way first, since it may have a number that another is to get.
bool renumber(std::vector<int>& streams, int& failure) {
  const auto count = static_cast<int>(streams.size());
  const auto move_up = [&](int& number) {
    const int moved = fcntl(number, F_DUPFD_CLOEXEC, count);
    if (moved >= 0) number = moved;
    return moved >= 0;
  };
  if (!move_up(failure) || !std::all_of(streams.begin(), streams.end(), move_up)) return false;
  for (int target = 0; target < count; ++target) {
    if (dup2(streams[target], target) < 0) return false;
  }
  return true;
}

// The parent may have threads, so this makes system calls only. It sends errno to `failure`.
int become(const std::vector<char*>& words, std::vector<int>& streams, int failure) {
  setpgid(0, 0);
  signal(SIGPIPE, SIG_DFL);
  if (renumber(streams, failure)) execvp(words[0], words.data());
  const auto error = static_cast<char>(errno);
  [[maybe_unused]] const ssize_t written = write(failure, &error, 1);
  return exit_not_started;
}

}  // namespace

ChildProcess::ChildProcess(const std::function<int()>& body) : id_(fork_child(body)) {}

ChildProcess::ChildProcess(const std::vector<std::string>& command, std::vector<int> streams) {
  if (command.empty()) throw InputError("cannot run an empty command");
  std::vector<char*> words(command.size() + 1, nullptr);
  std::transform(command.begin(), command.end(), words.begin(),
                 [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  Ends failure = open_pipe();
  id_ = fork_child([&] { return become(words, streams, failure.theirs.get()); });
  failure.theirs.close();
  if (std::string error; failure.ours.read_more(error) > 0) {
    stop();
    throw InputError("cannot run " + command.front() + ": " +
                     std::generic_category().message(error.front() & 0xFF));
  }
}

bool ChildProcess::has_ended(Clock::time_point until) const {
  for (auto nap = first_nap; id_ > 0; nap = std::min(2 * nap, longest_nap)) {
    siginfo_t info{};
    const int error = waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT);
    if (error != 0 || info.si_pid != 0) break;
    if (Clock::now() >= until) return false;
    std::this_thread::sleep_for(nap);
  }
  return true;
}

ChildExit ChildProcess::stop() {
  if (id_ < 0) return exit_;
  kill(-id_, SIGKILL);
  kill(id_, SIGKILL);
  int status = SIGKILL;  // If the true status is lost, this one is no success.
  rusage usage{};
  while (wait4(id_, &status, 0, &usage) < 0 && errno == EINTR) continue;
  id_ = -1;
  exit_ = {WIFEXITED(status) ? WEXITSTATUS(status) : signal_base + WTERMSIG(status),
           static_cast<std::size_t>(usage.ru_maxrss)};
  return exit_;
}

ChildExit ChildProcess::stop_gently() {
  if (!has_ended()) {
    kill(id_, SIGTERM);
    kill(id_, SIGCONT);
    static_cast<void>(has_ended(Clock::now() + time_to_clear_up));
  }
  return stop();
}

std::string describe_exit_code(int code) {
  if (code <= signal_base) return "exit code " + std::to_string(code);
  const int number = code - signal_base;
  return "signal " + std::to_string(number) + ", " + strsignal(number);
}

}  // namespace haltcert
