// The SV-COMP options of `prove`.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "prover/commands/cli/commands.hpp"
#include "prover/commands/cli/output_file.hpp"
#include "prover/commands/driver/names.hpp"
#include "support/error.hpp"
#include "support/process.hpp"
#include "witness-format/sv-comp/task.hpp"

namespace haltcert {

void require_sv_comp_task(const ProveCommand& command) {
  const SvCompFiles& files = command.sv_comp;
  if (!files.property.empty()) svcomp::require_termination_property(files.property);
  const auto resolved = [](const std::string& path) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  };
  std::set<std::filesystem::path> outputs{resolved(command.witness)};
  for (const std::string& path : {files.yaml, files.graphml}) {
    if (path.empty()) continue;
    if (path == "-") throw InputError("an SV-COMP witness goes to a file, not to standard output");
    if (!outputs.insert(resolved(path)).second) {
      throw InputError(path + " is named for two witnesses");
    }
    svcomp::require_program_file(command.system);
    require_writable(path, {command.system, files.property});
    find_tool("haltcert-svcomp");
  }
}

void export_sv_comp(const ProveCommand& command, const Outcome& outcome) {
  const SvCompFiles& files = command.sv_comp;
  if (files.yaml.empty() && files.graphml.empty()) return;
  // An answer that came at the last moment is of no use in a competition without its witness.
  const double least_seconds = 5 + outcome.check_seconds;
  const ProveOptions& options = command.options;
  const double seconds =
      std::max(least_seconds, options.timeout - outcome.prove_seconds - outcome.check_seconds);
  std::vector<std::string> words{find_tool("haltcert-svcomp"),
                                 "export",
                                 "--witness=-",
                                 "--data-model=" + spelling(data_model_names(), options.integers),
                                 fmt::format("--timeout={}", seconds),
                                 fmt::format("--jobs={}", options.search.jobs)};
  if (options.memory_mb != 0) words.push_back(fmt::format("--memory={}", options.memory_mb));
  if (!files.yaml.empty()) words.push_back("--sv-witness=" + files.yaml);
  if (!files.graphml.empty()) words.push_back("--graphml=" + files.graphml);
  words.push_back(command.system.starts_with('-') ? "./" + command.system : command.system);
  const ProcessResult result = run_process(words, outcome.witness());
  fmt::print(stderr, "{}", result.err);
  if (result.exit_code != 0) throw InputError("the SV-COMP witness could not be written");
}

}  // namespace haltcert
