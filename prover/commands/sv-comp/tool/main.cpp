// haltcert-svcomp, which `haltcert` runs for SV-COMP's witnesses so as not to load libxml2 itself.
#include <CLI/CLI.hpp>

#include <charconv>
#include <csignal>
#include <cstdio>

#include "prover/commands/driver/names.hpp"
#include "prover/commands/sv-comp/tool/commands.hpp"
#include "support/error.hpp"
#include "support/process_tree.hpp"
#include "support/system_call.hpp"

namespace haltcert::svcomp {
namespace {

// CLI11's own check lets "nan" pass.
CLI::Validator positive_up_to(std::size_t most) {
  return {[most](const std::string& text) -> std::string {
            double number = 0;
            std::from_chars(text.data(), text.data() + text.size(), number);
            if (number > 0 && number <= static_cast<double>(most)) return "";
            return "expected a number above 0 and at most " + std::to_string(most);
          },
          ""};
}

void add_shared_options(CLI::App& app, Request& request) {
  app.add_option("PROGRAM", request.program, "A C file")->type_name("FILE")->required();
  app.add_option_function<std::string>(
         "--data-model",
         [&request](const std::string& text) { request.integers = data_model_names().at(text); },
         "How C's signed integers are read (default: unbounded)")
      ->transform(CLI::IsMember(data_model_names(), CLI::ignore_case).description(""))
      ->type_name("ILP32|LP64|unbounded");
  app.add_option("--timeout", request.timeout, "Seconds of wall time (default: 60)")
      ->type_name("S")
      ->check(positive_up_to(1'000'000'000));
  app.add_option("--jobs", request.jobs, "Cores to keep busy (default: all)")
      ->type_name("N")
      ->check(positive_up_to(1000));
  app.add_option("--memory", request.memory_mb, "Memory for all processes (default: no limit)")
      ->type_name("MB")
      ->check(positive_up_to(1'000'000'000));
  app.add_flag("-v,--verbose", request.verbose, "Show the steps of the search on standard error");
  app.set_version_flag("--version", "haltcert " HALTCERT_VERSION);
}

CLI::Option* add_file(CLI::App& app, const char* flag, std::string& path, const char* help) {
  return app.add_option(flag, path, help)->type_name("FILE");
}

int run(int argc, char** argv) {
  Request request{.jobs = available_cores()};
  CLI::App app("Reads and writes SV-COMP's termination witnesses.", "haltcert-svcomp");
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  app.set_version_flag("--version", "haltcert " HALTCERT_VERSION);
  app.require_subcommand(1);

  CLI::App& validate = *app.add_subcommand("validate", "Judge an SV-COMP witness for a C program");
  add_shared_options(validate, request);
  add_file(validate, "--witness", request.witness, "YAML 2.x or GraphML 1.0")->required();
  add_file(validate, "--property", request.property, "SV-COMP's property file for termination");
  add_file(validate, "--evidence", request.evidence,
           "Write the systems and the checked witnesses that the answer rests on")
      ->type_name("DIR");
  validate.footer("Prints VALID, INVALID or UNKNOWN and exits 0, 1 or 3; 2 on bad usage or input.");

  CLI::App& convert = *app.add_subcommand("export", "Check a haltcert witness and convert it");
  add_shared_options(convert, request);
  add_file(convert, "--witness", request.witness, "In haltcert's own format")->required();
  add_file(convert, "--sv-witness", request.yaml, "Write YAML 2.1 here");
  add_file(convert, "--graphml", request.graphml, "Write GraphML 1.0 here");

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& success) {
    return app.exit(success);
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "\nRun with --help for the options.");
  }
  return validate.parsed() ? run_validate(request) : run_export(request);
}

}  // namespace
}  // namespace haltcert::svcomp

int main(int argc, char** argv) {
  // If whoever started us ignores this signal, the exit codes of our children would be lost.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  try {
    const int code = haltcert::svcomp::run(argc, argv);
    if (std::fflush(stdout) != 0) haltcert::fail_to("write to standard output");
    return code;
  } catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "haltcert: %s\n", error.what()));
    return 2;
  }
}
