// haltcert-svcomp: the untrusted part of the work on SV-COMP's witnesses. It exports them for
// `haltcert`, which so need not load libxml2, and searches for haltcert-validate.
#include <CLI/CLI.hpp>

#include <string>

#include "certifier/sv-comp/validate/protocol.hpp"
#include "prover/commands/sv-comp/export.hpp"
#include "prover/commands/sv-comp/validate/serve.hpp"
#include "support/error.hpp"
#include "support/process.hpp"

namespace haltcert::svcomp {
namespace {

int run(int argc, char** argv) {
  const std::string command = argc > 1 ? argv[1] : "";
  if (command == "validate") become_tool("haltcert-validate", {argv + 2, argv + argc});
  if (command == protocol::command && argc == 2) return serve_validator();

  Request request;
  ExportPaths paths;
  CLI::App app("Reads and writes SV-COMP's termination witnesses.", "haltcert-svcomp");
  app.set_version_flag("--version", "haltcert " HALTCERT_VERSION);
  app.require_subcommand(1);
  app.add_subcommand("validate", "Judge an SV-COMP witness (runs haltcert-validate)");
  CLI::App& convert = *app.add_subcommand("export", "Check a haltcert witness and convert it");
  add_options(convert, request, "In haltcert's own format");
  convert.add_option("--sv-witness", paths.yaml, "Write YAML 2.1 here")->type_name("FILE");
  convert.add_option("--graphml", paths.graphml, "Write GraphML 1.0 here")->type_name("FILE");
  if (!parse_arguments(app, argc, argv)) return 0;
  if (!convert.parsed()) throw InputError("the command must come first");
  return run_export(request, paths);
}

}  // namespace
}  // namespace haltcert::svcomp

int main(int argc, char** argv) {
  return haltcert::svcomp::main_of([&] { return haltcert::svcomp::run(argc, argv); });
}
