#include "haltcert/haltcert.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "support/error.hpp"
#include "support/process.hpp"

namespace haltcert {
inline namespace v1 {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr int exit_bad_input = 2;
constexpr int exit_undecided = 3;

// The executable that was installed with this library, wherever the two have been moved.
std::string installed_tool(const std::string& name) {
  static const char anchor = 0;
  Dl_info library{};
  if (dladdr(&anchor, &library) != 0) {
    std::error_code error;
    const fs::path folder = fs::canonical(library.dli_fname, error).parent_path();
    // The second way is that of the build tree.
    for (const char* way : {HALTCERT_LIBRARY_TO_BIN, "../bin"}) {
      const fs::path tool = folder / way / name;
      if (!error && access(tool.c_str(), X_OK) == 0) return tool.string();
    }
  }
  return find_tool(name);
}

ProcessResult run_on(const System& system, Words command, const std::string& input = {}) {
  if (system.data_model != DataModel::Unbounded) {
    command.insert(command.end(),
                   {"--data-model", system.data_model == DataModel::Ilp32 ? "ILP32" : "LP64"});
  }
  try {
    command.front() = installed_tool(command.front());
    ProcessResult result = run_process(command, input);
    if (result.exit_code != exit_bad_input) return result;
    throw Error(result.err.substr(0, result.err.find_last_not_of('\n') + 1));
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

nlohmann::json printed_json(const ProcessResult& result) {
  nlohmann::json object = nlohmann::json::parse(result.out, nullptr, false);
  if ((result.exit_code == 0 || result.exit_code == exit_undecided) && object.is_object()) {
    return object;
  }
  throw Error("haltcert failed with exit code " + std::to_string(result.exit_code) + ": " +
              result.err);
}

// In the lines of the checker.
std::string statement_text(const nlohmann::json& confirmed) {
  std::string text;
  for (std::string key : {"verdict", "reading", "sha256", "input_sha256", "witness_sha256"}) {
    const std::string value = confirmed.at(key);
    std::replace(key.begin(), key.end(), '_', '-');
    text.append(key).append(": ").append(value).append("\n");
  }
  return text;
}

// The same in every locale, unlike std::to_string.
std::string seconds_text(double seconds) {
  return nlohmann::json(seconds).dump();
}

// No path may be taken for an option.
std::string absolute_path(const std::string& path) {
  std::error_code error;
  const fs::path whole = fs::absolute(path, error);
  if (error) throw Error("'" + path + "' is not the name of a file");
  return whole.string();
}

}  // namespace

System read_system(const std::string& path, DataModel data_model) {
  System system{absolute_path(path), data_model};
  const auto object = printed_json(run_on(system, {"haltcert", "info", system.path, "--json"}));
  object.at("sha256").get_to(system.sha256);
  object.at("variables").get_to(system.variables);
  object.at("locations").get_to(system.locations);
  object.at("start").get_to(system.start);
  object.at("rules").get_to(system.rules);
  return system;
}

Proof prove(const System& system, const ProveOptions& options) {
  Words command{"haltcert", "prove", absolute_path(system.path), "--json"};
  command.insert(command.end(), {"--timeout", seconds_text(options.timeout)});
  command.insert(command.end(), {"--jobs", std::to_string(options.jobs)});
  command.insert(command.end(), {"--engine", options.engine, "--safety", options.safety});
  if (options.memory_mb != 0) {
    command.insert(command.end(), {"--memory", std::to_string(options.memory_mb)});
  }
  const auto object = printed_json(run_on(system, command));
  Proof proof;
  object.at("witness").get_to(proof.witness);
  object.at("explanation").get_to(proof.explanation);
  object.at("technique").get_to(proof.technique);
  object.at("reason").get_to(proof.reason);
  object.at("faults").get_to(proof.faults);
  if (const auto& confirmed = object.at("confirmed"); confirmed.is_object()) {
    proof.verdict = confirmed.at("verdict") == "terminating" ? Verdict::Yes : Verdict::No;
    proof.explanation += "\n" + statement_text(confirmed);
  }
  return proof;
}

Check check(const System& system, const std::string& witness, const CheckOptions& options) {
  Words command{"haltcert-check", absolute_path(system.path), "-"};
  command.insert(command.end(), {"--timeout", seconds_text(options.timeout)});
  for (const std::string& solver : options.solvers) {
    command.insert(command.end(), {"--solver", solver});
  }
  const ProcessResult result = run_on(system, command, witness);
  Check verdict{Validity::Unknown, result.out + result.err};
  if (result.exit_code == 0 && result.out.starts_with("VALID\n")) {
    verdict.validity = Validity::Valid;
  }
  if (result.exit_code == 1 && result.out.starts_with("INVALID\n")) {
    verdict.validity = Validity::Invalid;
  }
  return verdict;
}

}  // namespace v1
}  // namespace haltcert
