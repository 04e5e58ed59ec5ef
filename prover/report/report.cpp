#include "prover/report/report.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "prover/report/proof_page.hpp"
#include "prover/report/story.hpp"
#include "support/files.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert {
namespace {

// The checker must read the same bytes as we do, and a pipe gives them only once.
std::string rereadable(const std::string& path, const std::string& bytes, const std::string& copy) {
  std::error_code error;
  if (path != "-" && !path.starts_with("/dev/") && std::filesystem::is_regular_file(path, error)) {
    return path;
  }
  write_file(copy, bytes);
  return copy;
}

std::vector<std::string> checker_options(const ExplainRequest& request) {
  std::vector<std::string> options;
  options.reserve(request.solvers.size() + 2);
  for (const std::string& solver : request.solvers) options.push_back("--solver=" + solver);
  if (request.timeout > 0) options.push_back(fmt::format("--timeout={}", request.timeout));
  if (request.integers != Integers::Unbounded) {
    options.emplace_back(request.integers == Integers::Ilp32 ? "--data-model=ILP32"
                                                             : "--data-model=LP64");
  }
  return options;
}

explain::WitnessFile witness_file(const std::string& path) {
  explain::WitnessFile file{path, read_file(path), std::nullopt};
  try {
    file.witness = parse_witness(file.bytes, path);
  } catch (const MalformedWitness&) {
    // The checker answers INVALID and gives the reason.
  }
  return file;
}

std::string audited_text(const System& system, const explain::WitnessFile& file,
                         const explain::Audit& audit) {
  explain::Story story;
  const auto append = [&](const explain::Story& more) {
    story.insert(story.end(), more.begin(), more.end());
  };
  if (audit.answer == "UNKNOWN") {
    story.push_back({"The check was not completed:", {{"", audit.reason}}});
  }
  append(explain::tell_refutations(file.places(system), audit));
  if (file.witness) {
    if (!audit.valid()) story.push_back({"What the witness claims, unconfirmed:", {}});
    append(explain::tell(system, *file.witness));
  }
  if (!audit.notes.empty()) story.push_back({"The checker notes:"});
  for (const std::string& note : audit.notes) story.back().facts.push_back({"", note});
  return audit.answer + '\n' + explain::as_text(story);
}

}  // namespace

Explanation explain_files(const ExplainRequest& request) {
  if (request.system == "-" && request.witness == "-") {
    throw InputError("only one of the system and the witness can come from standard input");
  }
  const std::string system_bytes = read_file(request.system);
  const explain::WitnessFile file = witness_file(request.witness);
  const System system = parse_system(system_bytes, request.system, request.integers);

  const TemporaryDirectory scratch;
  std::vector<std::string> arguments = checker_options(request);
  arguments.insert(arguments.end(),
                   {"--", rereadable(request.system, system_bytes, scratch.path() + "/system"),
                    rereadable(request.witness, file.bytes, scratch.path() + "/witness")});
  const explain::Audit audit = explain::audit(arguments, scratch.path() + "/queries");
  return {audited_text(system, file, audit),
          request.with_page ? explain::proof_page(system, file, audit) : "", audit.exit_code};
}

}  // namespace haltcert
