// haltcert-validate: judges an SV-COMP witness. It searches for nothing and links no solver.
#include <CLI/CLI.hpp>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "certifier/client/statement.hpp"
#include "certifier/sv-comp/command/command.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "witness-format/sv-comp/task.hpp"

namespace haltcert::svcomp {
namespace {

std::string notes_on(const Source& source, const TaskDescription& task) {
  const System& system = source.system();
  std::string text;
  for (const std::string& note : source.notes()) text += "Note: " + note + ".\n";
  std::string hash = task.program_hash;
  std::transform(hash.begin(), hash.end(), hash.begin(),
                 [](unsigned char digit) { return std::tolower(digit); });
  if (hash.size() == system.sha256.size() && hash != system.sha256) {
    text += "Note: the witness's hash is not that of this program.\n";
  }
  const std::string named = task.data_model ? reading_name(task.data_model) : "";
  if (system.integers == Integers::Unbounded) {
    text += "Signed integers are read as unbounded";
    text += named.empty() ? ".\n" : "; --data-model " + named + " gives the witness's model.\n";
  } else if (task.data_model && task.data_model != system.integers) {
    text += "Note: the witness was made for the data model " + named + ".\n";
  }
  return text;
}

void write_evidence(const std::string& directory, const std::vector<Certificate>& certificates) {
  for (const Certificate& certificate : certificates) {
    const std::string stem = directory + "/" + certificate.name;
    if (!certificate.system.empty()) write_file(stem + ".ari", certificate.system);
    write_file(stem + ".yaml", certificate.witness);
  }
}

Report judge(const Request& request, const std::string& witness_bytes, const std::string& evidence,
             const ValidateOptions& options) {
  const SvWitness witness = parse_sv_witness(witness_bytes, request.witness);
  Source source = load_source(request, blocks_for(witness));
  const Validation result = validate(source, witness, options);
  if (!evidence.empty()) write_evidence(evidence, result.certificates);
  Report report{exit_unknown, "UNKNOWN\n"};
  if (result.validity == Validity::Valid) report = {0, "VALID\n"};
  if (result.validity == Validity::Invalid) report = {exit_invalid, "INVALID\n"};
  report.out += std::holds_alternative<InvariantSet>(witness.content)
                    ? "The witness claims termination.\n"
                    : "The witness claims non-termination.\n";
  report.out += result.reason;
  if (result.ran_out_of_time) report.out += "The time limit was reached.\n";
  report.out += notes_on(source, witness.task);
  for (const std::string& fault : result.faults) {
    report.err += "haltcert: prover bug, please report it: " + fault + "\n";
  }
  return report;
}

int run(int argc, char** argv) {
  Request request;
  std::string property;
  std::string evidence;
  CLI::App app("Judge an SV-COMP witness for a C program", "haltcert-validate");
  add_options(app, request, "YAML 2.x or GraphML 1.0");
  app.add_option("--property", property, "SV-COMP's property file for termination")
      ->type_name("FILE");
  app.add_option("--evidence", evidence,
                 "Write the systems and the checked witnesses that the answer rests on")
      ->type_name("DIR");
  app.footer("Prints VALID, INVALID or UNKNOWN and exits 0, 1 or 3; 2 on bad usage or input.");
  if (!parse_arguments(app, argc, argv)) return 0;

  if (!property.empty()) require_termination_property(property);
  std::error_code error;
  if (!evidence.empty()) std::filesystem::create_directories(evidence, error);
  if (error) throw InputError("cannot create " + evidence + ": " + error.message());
  const std::string bytes = read_file(request.witness);
  return within_limits(
      request,
      [&](const ValidateOptions& options) { return judge(request, bytes, evidence, options); },
      [](const std::string& cause) {
        return Report{exit_unknown, "UNKNOWN\nNo answer: " + cause + ".\n"};
      });
}

}  // namespace
}  // namespace haltcert::svcomp

int main(int argc, char** argv) {
  return haltcert::svcomp::main_of([&] { return haltcert::svcomp::run(argc, argv); });
}
