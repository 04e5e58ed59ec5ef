#include "prover/commands/sv-comp/tool/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "certifier/client/client.hpp"
#include "prover/commands/driver/names.hpp"
#include "prover/export/sv-comp/export.hpp"
#include "prover/program/log.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/supervise.hpp"
#include "witness-format/sv-comp/task.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::svcomp {
namespace {

struct Report {
  int exit_code = 0;
  std::string out;
  std::string err;
};

constexpr int exit_invalid = 1;
constexpr int exit_bad_input = 2;
constexpr int exit_unknown = 3;

// The searches keep their own limits. This keeps them for all else, such as reading the program.
int within_limits(const Request& request, const std::function<Report(const ValidateOptions&)>& work,
                  const std::function<Report(const std::string& cause)>& give_up) {
  verbose() = request.verbose;
  const ValidateOptions options{Clock::now() + from_seconds(request.timeout), request.jobs,
                                request.memory_mb, request.verbose};
  const auto body = [&](const SendMessage& send) {
    Report report;
    try {
      report = work(options);
    } catch (const InputError& error) {
      report = {exit_bad_input, "", fmt::format("haltcert: {}\n", error.what())};
    } catch (const std::exception& error) {
      report = give_up(fmt::format("haltcert failed: {}", error.what()));
    }
    send({std::to_string(report.exit_code), report.out, report.err});
  };
  std::optional<Report> report;
  const Supervision run = supervise(
      body,
      [&](const Message& fields) {
        report = {std::stoi(fields[0]), fields[1], fields[2]};
      },
      options.deadline + std::chrono::milliseconds(700), request.memory_mb);
  if (!report) {
    report = give_up(run.ending == Ending::Exited
                         ? "haltcert crashed (" + describe_exit_code(run.exit_code) + ")"
                         : "the limit of time or memory was reached");
  }
  fmt::print(stderr, "{}", report->err);
  fmt::print("{}", report->out);
  return report->exit_code;
}

Source load_source(const Request& request) {
  require_program_file(request.program);
  require_checker();
  return Source(load_program_map(request.program, request.integers));
}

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
  if (!task.specification.empty() && task.specification.find("end") == std::string::npos) {
    text += "Note: the witness names another property; it was judged for termination.\n";
  }
  const std::string named = task.data_model ? spelling(data_model_names(), *task.data_model) : "";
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

Report validation_report(const Request& request, const std::string& witness_bytes,
                         const ValidateOptions& options) {
  const SvWitness witness = parse_sv_witness(witness_bytes, request.witness);
  Source source = load_source(request);
  const Validation result = validate(source, witness, options);
  if (!request.evidence.empty()) write_evidence(request.evidence, result.certificates);
  Report report{exit_unknown, "UNKNOWN\n"};
  if (result.validity == Validity::Valid) report = {0, "VALID\n"};
  if (result.validity == Validity::Invalid) report = {exit_invalid, "INVALID\n"};
  report.out += std::holds_alternative<InvariantSet>(witness.content)
                    ? "The witness claims termination.\n"
                    : "The witness claims non-termination.\n";
  report.out += result.reason + notes_on(source, witness.task);
  for (const std::string& fault : result.faults) {
    report.err += "haltcert: prover bug, please report it: " + fault + "\n";
  }
  return report;
}

Report export_report(const Request& request, const std::string& witness_bytes,
                     const ValidateOptions& options) {
  const Witness witness = parse_witness(witness_bytes, request.witness);
  Source source = load_source(request);
  const CheckResult check = run_checker({request.program, read_file(request.program)},
                                        witness_bytes, {request.integers, options.deadline});
  if (!check.confirmation) {
    throw InputError("nothing is exported, since haltcert-check did not confirm the witness " +
                     check.output);
  }
  Report report;
  const auto write = [&](Format format, const std::string& path, Clock::time_point deadline) {
    if (path.empty()) return;
    ValidateOptions share = options;
    share.deadline = deadline;
    const Export result = export_witness(source, witness, format, share);
    if (result.witness) write_file(path, to_text(*result.witness));
    if (result.warning.empty()) return;
    report.err += fmt::format("haltcert: {}{}: {}\n", path, result.witness ? "" : " is not written",
                              result.warning);
  };
  const auto for_graphml =
      request.graphml.empty() ? Clock::duration::zero() : (options.deadline - Clock::now()) / 2;
  write(Format::Yaml, request.yaml, options.deadline - for_graphml);
  write(Format::Graphml, request.graphml, options.deadline);
  return report;
}

}  // namespace

int run_validate(const Request& request) {
  if (!request.property.empty()) require_termination_property(request.property);
  std::error_code error;
  if (!request.evidence.empty()) std::filesystem::create_directories(request.evidence, error);
  if (error) throw InputError("cannot create " + request.evidence + ": " + error.message());
  const std::string bytes = read_file(request.witness);
  return within_limits(
      request,
      [&](const ValidateOptions& options) { return validation_report(request, bytes, options); },
      [](const std::string& cause) {
        return Report{exit_unknown, "UNKNOWN\nNo answer: " + cause + ".\n"};
      });
}

int run_export(const Request& request) {
  const std::string bytes = read_file(request.witness);
  return within_limits(
      request,
      [&](const ValidateOptions& options) { return export_report(request, bytes, options); },
      [](const std::string& cause) {
        return Report{exit_unknown, "", "haltcert: the export did not finish: " + cause + "\n"};
      });
}

}  // namespace haltcert::svcomp
