#include "prover/commands/sv-comp/export.hpp"

#include <fmt/core.h>

#include "certifier/client/client.hpp"
#include "prover/export/sv-comp/export.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::svcomp {
namespace {

Report export_report(const Request& request, const ExportPaths& paths,
                     const std::string& witness_bytes, const ValidateOptions& options) {
  const Witness witness = parse_witness(witness_bytes, request.witness);
  Source source = load_source(request, Blocks::Unmarked);
  const CheckResult check =
      run_checker(source.input(), witness_bytes, {request.integers, options.deadline});
  if (!check.confirmation) {
    throw InputError("nothing is exported, since haltcert-check did not confirm the witness: " +
                     check.output);
  }
  Report report;
  const auto write = [&](Format format, const std::string& path, Clock::time_point deadline) {
    if (path.empty()) return;
    ValidateOptions share = options;
    share.deadline = deadline;
    const Export result = export_witness(source, witness, format, share);
    source.require_unchanged();
    if (result.witness) write_file(path, to_text(*result.witness));
    if (result.warning.empty()) return;
    report.err += fmt::format("haltcert: {}{}: {}\n", path, result.witness ? "" : " is not written",
                              result.warning);
  };
  const auto for_graphml =
      paths.graphml.empty() ? Clock::duration::zero() : (options.deadline - Clock::now()) / 2;
  write(Format::Yaml, paths.yaml, options.deadline - for_graphml);
  write(Format::Graphml, paths.graphml, options.deadline);
  return report;
}

}  // namespace

int run_export(const Request& request, const ExportPaths& paths) {
  const std::string bytes = read_file(request.witness);
  return within_limits(
      request,
      [&](const ValidateOptions& options) { return export_report(request, paths, bytes, options); },
      [](const std::string& cause) {
        return Report{exit_unknown, "", "haltcert: the export did not finish: " + cause + "\n"};
      });
}

}  // namespace haltcert::svcomp
