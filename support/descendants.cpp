#include "support/descendants.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <csignal>
#include <filesystem>
#include <string>

#include "support/descriptor.hpp"

namespace haltcert {
namespace {

constexpr const char* children_list = "/proc/thread-self/children";

// For the signal handlers.
bool may_kill_children = false;
pid_t original_parent = 0;

// Until we wait for a child its id cannot pass to another process, so killing it by id is safe.
bool kill_children() {
  const Descriptor list(open(children_list, O_RDONLY | O_CLOEXEC));
  bool any = false;
  pid_t child = 0;
  for (char c = 0; read(list.get(), &c, 1) == 1;) {
    if (c != ' ') {
      child = 10 * child + (c - '0');
    } else if (child > 0) {
      kill(std::exchange(child, 0), SIGKILL);
      any = true;
    }
  }
  return any;
}

void end_all(int number) {
  // SIGCONT is also how a shell resumes a job.
  if (number == SIGCONT && getppid() == original_parent) return;
  end_descendants();
  signal(number, SIG_DFL);
  raise(number == SIGCONT ? SIGKILL : number);
}

}  // namespace

bool can_see_children() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self", ignored) == std::to_string(getpid()) &&
         access(children_list, R_OK) == 0;
}

void guard_descendants() {
  // Children that we have already came with an exec, such as a shell's `> >(tee log)`. They are not
  // ours to kill.
  siginfo_t unused{};
  const bool childless = waitid(P_ALL, 0, &unused, WEXITED | WNOHANG | WNOWAIT) != 0;
  may_kill_children = childless && can_see_children();
  original_parent = getppid();
  signal(SIGCHLD, SIG_DFL);  // If it is ignored, children cannot be waited for one by one.
  struct sigaction action {};
  action.sa_handler = end_all;
  action.sa_flags = SA_RESTART;
  sigfillset(&action.sa_mask);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction before {};
    sigaction(number, nullptr, &before);
    // stop_gently sends SIGTERM. The others may be ignored on purpose, as under nohup.
    if (number == SIGTERM || before.sa_handler != SIG_IGN) sigaction(number, &action, nullptr);
  }
  int at_death_of_parent = 0;
  prctl(PR_GET_PDEATHSIG, &at_death_of_parent);
  if (at_death_of_parent == 0) return;
  sigaction(SIGCONT, &action, nullptr);
  prctl(PR_SET_PDEATHSIG, SIGCONT);  // The one signal that also wakes a stopped process.
}

void end_descendants() {
  // The children of each process that dies become ours.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  while (may_kill_children && kill_children()) wait(nullptr);
}

}  // namespace haltcert
