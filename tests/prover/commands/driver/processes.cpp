#include "tests/prover/commands/driver/processes.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <thread>

#include "support/error.hpp"

namespace haltcert::testing {

namespace fs = std::filesystem;

bool eventually(const std::function<bool()>& condition) {
  const Clock::time_point deadline = Clock::now() + std::chrono::minutes(2);
  while (!condition()) {
    if (Clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return true;
}

std::string content_of(const std::string& path) {
  try {
    return read_file(path);
  } catch (const InputError&) {
    return {};
  }
}

std::string write_script(Scratch& scratch, const std::string& name, const std::string& body) {
  std::string path = scratch.write(name, "#!/bin/sh\n" + body + "\n");
  fs::permissions(path, fs::perms::owner_all);
  return path;
}

SolverPrelude::SolverPrelude(const std::string& prelude) : old_path_(std::getenv("PATH")) {
  write_script(scratch_, "cvc5", prelude + "\nexec '" + find_tool("cvc5") + "' \"$@\"");
  setenv("PATH", (scratch_.path("") + ":" + old_path_).c_str(), 1);
}

SolverPrelude::~SolverPrelude() {
  setenv("PATH", old_path_.c_str(), 1);
}

Background::Background(const std::string& script, const std::vector<std::string>& arguments) {
  fs::create_directory(scratch_.path("tmp"));
  const std::string tools = fs::path(find_tool("haltcert")).parent_path();
  std::vector<std::string> command{"env",
                                   "--default-signal",
                                   "TMPDIR=" + scratch_.path("tmp"),
                                   "PATH=" + tools + ":" + std::getenv("PATH"),
                                   "bash",
                                   "-c",
                                   script,
                                   "bash"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  std::vector<char*> words(command.size() + 1, nullptr);
  for (std::size_t i = 0; i < command.size(); ++i) words[i] = command[i].data();
  const std::string output = scratch_.write("output", "");
  id_ = fork();
  if (id_ < 0) throw std::runtime_error("cannot fork");
  if (id_ > 0) return;
  setsid();
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(open(output.c_str(), O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
  dup2(STDOUT_FILENO, STDERR_FILENO);
  execvp(words.front(), words.data());
  _exit(127);
}

Background::~Background() {
  if (!running_) return;
  kill(-id_, SIGKILL);
  kill(id_, SIGKILL);
  wait();
}

int Background::wait() {
  int status = 0;
  waitpid(id_, &status, 0);
  running_ = false;
  return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

std::string Background::output() const {
  return read_file(scratch_.path("output"));
}

// They are told by their session, which they keep when their parent dies.
std::vector<pid_t> Background::processes() const {
  std::vector<pid_t> found;
  for (const fs::directory_entry& entry : fs::directory_iterator("/proc")) {
    const auto process =
        static_cast<pid_t>(std::strtol(entry.path().filename().c_str(), nullptr, 10));
    if (process == 0 || getsid(process) != id_) continue;
    const std::string status = content_of(entry.path() / "status");
    if (!status.empty() && status.find("State:\tZ") == std::string::npos) found.push_back(process);
  }
  return found;
}

bool Background::left_temporary_files() const {
  return !fs::is_empty(scratch_.path("tmp"));
}

}  // namespace haltcert::testing
