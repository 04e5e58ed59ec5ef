#include "support/process.hpp"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "support/child.hpp"
#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"
#include "support/system_call.hpp"

namespace haltcert {
namespace {

// A child that prints more is killed before it can exhaust our memory.
constexpr std::size_t most_output = 4 * limits::file_bytes;
constexpr auto time_between_looks = std::chrono::milliseconds(10);

bool has_printed_too_much(const ProcessResult& result) {
  return result.out.size() + result.err.size() > most_output;
}

// Returns when the child has ended, has printed too much, or must stop. Its end is not that of its
// output, which it may close early or leave to a process of its own.
void collect(const ChildProcess& child, Descriptor& out, Descriptor& err,
             const ProcessOptions& options, ProcessResult& result) {
  while (!has_printed_too_much(result)) {
    const Clock::time_point now = Clock::now();
    const Clock::time_point next_look = std::min(options.deadline, now + time_between_looks);
    const bool ended = child.has_ended(out.get() < 0 && err.get() < 0 ? next_look : now);
    std::vector<Watched> streams{{out.get()}, {err.get()}};
    if (!await_ready(streams, ended ? now : next_look) && ended) return;
    if (streams[0].readable && out.read_more(result.out) <= 0) out.close();
    if (streams[1].readable && err.read_more(result.err) <= 0) err.close();
    if (Clock::now() >= options.deadline || (options.may_go_on && !options.may_go_on())) {
      result.timed_out = true;
      return;
    }
  }
}

}  // namespace

ProcessResult run_process_with(const std::vector<std::string>& command,
                               const ProcessOptions& options) {
  // With a file in place of a pipe, a child that stops reading can neither block nor signal us.
  const Descriptor in = memory_file(options.input);
  Ends out = open_pipe();
  Ends err = open_pipe();
  std::vector<int> streams{in.get(), out.theirs.get(), err.theirs.get()};
  Descriptor second;
  if (options.second_input) {
    second = memory_file(*options.second_input);
    streams.push_back(second.get());
  }
  ChildProcess child(command, streams);
  out.theirs.close();
  err.theirs.close();
  ProcessResult result;
  collect(child, out.ours, err.ours, options, result);
  const ChildExit exit = child.stop_gently();
  // Output that was cut off must not pass for that of a success.
  result.exit_code = has_printed_too_much(result) ? signal_base + SIGKILL : exit.code;
  result.largest_kb = exit.largest_kb;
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

void become_tool(const std::string& name, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), find_tool(name));
  std::vector<char*> words(arguments.size() + 1, nullptr);
  std::transform(arguments.begin(), arguments.end(), words.begin(),
                 [](std::string& word) { return word.data(); });
  execv(words.front(), words.data());
  fail_to("run " + arguments.front());
}

}  // namespace haltcert
