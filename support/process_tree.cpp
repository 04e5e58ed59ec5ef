#include "support/process_tree.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <string>

#include "support/descendants.hpp"

namespace haltcert {
namespace {

std::string proc_path(pid_t process, const std::string& name) {
  return "/proc/" + std::to_string(process) + "/" + name;
}

// Our processes start others from their main thread only.
std::string children_path(pid_t process) {
  return proc_path(process, "task/" + std::to_string(process) + "/children");
}

std::optional<std::size_t> number_after(const std::string& label, const std::string& path) {
  std::ifstream file(path);
  for (std::string word; file >> word;) {
    std::size_t number = 0;
    if (word == label && file >> number) return number;
  }
  return std::nullopt;
}

}  // namespace

std::vector<pid_t> descendants(const std::vector<pid_t>& others) {
  if (!can_see_children()) return {};
  std::vector<pid_t> tree{getpid()};
  for (std::size_t next = 0; next < tree.size(); ++next) {
    std::ifstream children(children_path(tree[next]));
    for (pid_t child = 0; children >> child;) {
      if (std::ranges::find(others, child) == others.end()) tree.push_back(child);
    }
  }
  tree.erase(tree.begin());
  return tree;
}

std::size_t resident_kb(const std::vector<pid_t>& processes) {
  std::size_t total = 0;
  for (const pid_t process : processes) {
    total += number_after("VmRSS:", proc_path(process, "status")).value_or(0);
  }
  return total;
}

std::size_t proportional_kb(const std::vector<pid_t>& processes) {
  std::size_t total = 0;
  for (const pid_t process : processes) {
    const auto share = number_after("Pss:", proc_path(process, "smaps_rollup"));
    total += share ? *share : resident_kb({process});
  }
  return total;
}

std::size_t available_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<std::size_t>(CPU_COUNT(&cores));
}

}  // namespace haltcert
