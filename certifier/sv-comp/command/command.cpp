#include "certifier/sv-comp/command/command.hpp"

#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include <charconv>
#include <csignal>
#include <cstdio>
#include <map>
#include <optional>

#include "certifier/client/client.hpp"
#include "support/descriptor.hpp"
#include "support/error.hpp"
#include "support/process_tree.hpp"
#include "support/supervise.hpp"
#include "witness-format/sv-comp/task.hpp"

namespace haltcert::svcomp {
namespace {

constexpr std::size_t most_seconds = 1'000'000'000;
constexpr std::size_t most_megabytes = 1'000'000'000;
constexpr std::size_t most_jobs = 1000;
// The searches keep the deadline themselves, and then there is still a report to be made.
constexpr auto time_to_report = std::chrono::milliseconds(700);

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

}  // namespace

void add_options(CLI::App& app, Request& request, const std::string& witness_help) {
  static const std::map<std::string, Integers> data_models{
      {"unbounded", Integers::Unbounded}, {"ILP32", Integers::Ilp32}, {"LP64", Integers::Lp64}};
  request.jobs = available_cores();
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  app.add_option("PROGRAM", request.program, "A C file")->type_name("FILE")->required();
  app.add_option_function<std::string>(
         "--data-model",
         [&request](const std::string& text) { request.integers = data_models.at(text); },
         "How C's signed integers are read (default: unbounded)")
      ->transform(CLI::IsMember(data_models, CLI::ignore_case).description(""))
      ->type_name("ILP32|LP64|unbounded");
  app.add_option("--timeout", request.timeout, "Seconds of wall time (default: 60)")
      ->type_name("S")
      ->check(positive_up_to(most_seconds));
  app.add_option("--jobs", request.jobs, "Cores to keep busy (default: all)")
      ->type_name("N")
      ->check(positive_up_to(most_jobs));
  app.add_option("--memory", request.memory_mb, "Memory for all processes (default: no limit)")
      ->type_name("MB")
      ->check(positive_up_to(most_megabytes));
  app.add_flag("-v,--verbose", request.verbose, "Show the steps of the search on standard error");
  app.set_version_flag("--version", "haltcert " HALTCERT_VERSION);
  app.add_option("--witness", request.witness, witness_help)->type_name("FILE")->required();
}

bool parse_arguments(CLI::App& app, int argc, char** argv) {
  try {
    app.parse(argc, argv);
    return true;
  } catch (const CLI::Success& success) {
    app.exit(success);
    return false;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "\nRun with --help for the options.");
  }
}

Source load_source(const Request& request, Blocks blocks) {
  require_program_file(request.program);
  require_checker();
  return {read_input(request.program).value(), request.integers, blocks};
}

int within_limits(const Request& request, const std::function<Report(const ValidateOptions&)>& work,
                  const std::function<Report(const std::string& cause)>& give_up) {
  const ValidateOptions options{Clock::now() + from_seconds(request.timeout), request.jobs,
                                request.verbose};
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
      options.deadline + time_to_report, request.memory_mb);
  if (!report) {
    report = give_up(run.ending == Ending::Exited
                         ? "haltcert crashed (" + describe_exit_code(run.exit_code) + ")"
                         : "the limit of time or memory was reached");
  }
  fmt::print(stderr, "{}", report->err);
  fmt::print("{}", report->out);
  return report->exit_code;
}

int main_of(const std::function<int()>& run) {
  // If whoever started us ignores this signal, the exit codes of our children would be lost.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  try {
    reserve_standard_streams();
    const int code = run();
    if (std::fflush(stdout) != 0) throw InputError("cannot write to standard output");
    return code;
  } catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "haltcert: %s\n", error.what()));
    return exit_bad_input;
  }
}

}  // namespace haltcert::svcomp
