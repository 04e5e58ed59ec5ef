// Between the caller and the worker, which runs the function, stands a keeper. It does nothing but
// wait, so it can still clear up when the worker crashes or the caller is killed.
#include "prover/commands/driver/child.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <optional>
#include <string_view>

#include "prover/commands/driver/process_tree.hpp"
#include "prover/commands/driver/system_call.hpp"

namespace haltcert {
namespace {

void put_size(std::string& bytes, std::size_t size) {
  std::array<char, sizeof size> raw{};
  std::memcpy(raw.data(), &size, sizeof size);
  bytes.append(raw.data(), raw.size());
}

std::optional<std::size_t> take_size(std::string_view& bytes) {
  std::size_t size = 0;
  if (bytes.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, bytes.data(), sizeof size);
  bytes.remove_prefix(sizeof size);
  return size;
}

std::string encode_message(const Message& message) {
  std::string bytes;
  put_size(bytes, message.size());
  for (const std::string& field : message) {
    put_size(bytes, field.size());
    bytes += field;
  }
  return bytes;
}

// Removes the first message from `pending`, if all of it is there.
std::optional<Message> take_message(std::string& pending) {
  std::string_view rest = pending;
  const std::optional<std::size_t> fields = take_size(rest);
  if (!fields) return std::nullopt;
  Message message;
  while (message.size() < *fields) {
    const std::optional<std::size_t> size = take_size(rest);
    if (!size || rest.size() < *size) return std::nullopt;
    message.emplace_back(rest.substr(0, *size));
    rest.remove_prefix(*size);
  }
  pending.erase(0, pending.size() - rest.size());
  return message;
}

int exit_code_of(int status) {
  return WIFSIGNALED(status) ? signal_base + WTERMSIG(status) : WEXITSTATUS(status);
}

[[noreturn]] void be_worker(pid_t keeper, const Descriptor& outbox,
                            const std::function<void(const SendMessage&)>& body) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != keeper) _exit(EXIT_FAILURE);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
  // Whatever a library prints must not be taken for the answer.
  dup2(STDERR_FILENO, STDOUT_FILENO);
  try {
    body([&](const Message& message) {
      if (!outbox.write_all(encode_message(message))) _exit(EXIT_FAILURE);
    });
  } catch (...) {
    std::terminate();  // Unwinding any further would run the caller's code a second time.
  }
  _exit(EXIT_SUCCESS);
}

// Returns the worker's exit code, or that of SIGKILL if it is to be killed.
int await_worker(pid_t caller, pid_t worker) {
  sigset_t awaited;
  sigemptyset(&awaited);
  for (const int number : {SIGCHLD, SIGCONT, SIGTERM}) sigaddset(&awaited, number);
  while (getppid() == caller && sigwaitinfo(&awaited, nullptr) != SIGTERM) {
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended == worker) return exit_code_of(status);
    }
  }
  kill(worker, SIGKILL);
  return signal_base + SIGKILL;
}

// All signals are blocked here.
[[noreturn]] void be_keeper(pid_t caller, const Descriptor& outbox,
                            const std::function<void(const SendMessage&)>& body) {
  prctl(PR_SET_PDEATHSIG, SIGCONT);  // The one signal that also wakes a stopped process.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  const pid_t keeper = getpid();
  const pid_t worker = fork();
  if (worker < 0) _exit(EXIT_FAILURE);
  if (worker == 0) be_worker(keeper, outbox, body);
  const int code = await_worker(caller, worker);
  // The children of each process that dies become ours. Until we wait for them their ids cannot
  // pass to another process, so killing them by id is safe.
  do {
    for (const pid_t child : children_of(keeper)) kill(child, SIGKILL);
  } while (wait(nullptr) > 0);
  _exit(code);
}

std::array<int, 2> make_message_pipe() {
  std::array<int, 2> ends{};
  or_fail_to("make a pipe", pipe2(ends.data(), O_CLOEXEC));
  return ends;
}

}  // namespace

Child::Child(const std::function<void(const SendMessage&)>& body)
    : Child(body, make_message_pipe()) {}

Child::Child(const std::function<void(const SendMessage&)>& body, std::array<int, 2> pipe_ends)
    : inbox_(pipe_ends[0]) {
  const Descriptor outbox(pipe_ends[1]);
  static_cast<void>(std::fflush(nullptr));
  sigset_t all;
  sigset_t previous;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &previous);
  const pid_t caller = getpid();
  keeper_ = fork();
  if (keeper_ == 0) {
    inbox_.close();
    be_keeper(caller, outbox, body);
  }
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  if (keeper_ < 0) fail_to("start a process");
}

bool Child::receive(const SendMessage& deliver) {
  if (inbox_.read_more(pending_) <= 0) return false;
  while (const std::optional<Message> message = take_message(pending_)) deliver(*message);
  return true;
}

ChildExit Child::stop() {
  if (keeper_ < 0) return {};
  kill(keeper_, SIGTERM);
  kill(keeper_, SIGCONT);
  int status = 0;
  rusage usage{};
  while (wait4(keeper_, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  keeper_ = -1;
  return {exit_code_of(status), static_cast<std::size_t>(usage.ru_maxrss)};
}

}  // namespace haltcert
