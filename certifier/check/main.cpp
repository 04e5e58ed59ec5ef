// haltcert-check: does a witness prove its verdict for a system?
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <cmath>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <set>

#include "certifier/check/report.hpp"
#include "certifier/client/statement.hpp"
#include "support/descendants.hpp"
#include "support/descriptor.hpp"
#include "support/files.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::certifier {
namespace {

struct Options {
  std::string system;
  std::string witness;
  std::string system_name;
  std::string witness_name;
  double timeout = 60;
  Words solvers{"cvc5"};
  std::string data_model;
  std::string directory;
  bool json = false;
};

void declare(CLI::App& app, Options& options) {
  app.add_option("SYSTEM", options.system, "A .ari, .smt2, .koat or C file; - is standard input")
      ->required();
  app.add_option("WITNESS", options.witness, "A witness in YAML; - is standard input")->required();
  app.add_option("--timeout", options.timeout, "Seconds for the whole check (default 60)")
      ->type_name("S");
  app.add_option("--solver", options.solvers,
                 "cvc5 (the default), z3, or a command that reads SMT-LIB on standard input; "
                 "if repeated, each must prove every obligation")
      ->type_name("SOLVER")
      ->allow_extra_args(false);
  app.add_option("--data-model", options.data_model,
                 "Give the signed integers of a C program these widths (default: unbounded)")
      ->transform(CLI::IsMember({"ILP32", "LP64"}, CLI::ignore_case));
  app.add_option("--export", options.directory, "Write each query and a manifest into DIR")
      ->type_name("DIR");
  app.add_option("--system-name", options.system_name,
                 "Read SYSTEM as if it were this file: for its format, #include and messages")
      ->type_name("FILE");
  app.add_option("--witness-name", options.witness_name, "Call WITNESS so in messages")
      ->type_name("FILE");
  app.add_flag("--json", options.json, "Print the result of each obligation as JSON");
  app.set_version_flag("--version", "haltcert-check " HALTCERT_VERSION);
  app.footer("Answers and exit codes: VALID 0, INVALID 1, UNKNOWN 3; bad usage or input 2.");
}

std::string reading_of(Integers integers) {
  if (integers == Integers::Unbounded) return "unbounded signed integers";
  return integers == Integers::Ilp32 ? "the data model ILP32" : "the data model LP64";
}

// A name that the system has for another position makes the witness say what it does not seem to.
std::string misleading_name(const Words& witness, const Words& system) {
  const std::set<std::string> taken(system.begin(), system.end());
  for (std::size_t i = 0; i < witness.size() && i < system.size(); ++i) {
    if (witness[i] == system[i] || !taken.contains(witness[i])) continue;
    return "variables are matched by position: the witness's " + witness[i] + " is the system's " +
           system[i];
  }
  return {};
}

void add_notes(Report& report, const std::vector<Solver>& solvers) {
  const Witness& witness = report.witness;
  const System& system = report.system;
  report.notes = witness.notes;
  if (!witness.system_sha256.empty() && witness.system_sha256 != system.sha256) {
    report.notes.emplace_back("the witness was made for a file with another sha256");
  } else if (!witness.system_input_sha256.empty() &&
             witness.system_input_sha256 != input_sha256(system)) {
    report.notes.emplace_back("the witness was made when an included file had another sha256");
  }
  if (std::string note = misleading_name(witness.variables, system.variables); !note.empty()) {
    report.notes.push_back(std::move(note));
  }
  if (witness.integers && *witness.integers != system.integers) {
    report.notes.push_back("the witness was made for " + reading_of(*witness.integers) +
                           ", but this answer is for " + reading_of(system.integers) +
                           "; see --data-model");
  } else if (system.is_c) {
    report.notes.push_back("this answer is for " + reading_of(system.integers));
  }
  const std::string producer =
      CLI::detail::to_lower(witness.producer.solver.substr(0, witness.producer.solver.find(' ')));
  if (std::all_of(solvers.begin(), solvers.end(), [&](const Solver& solver) {
        return std::filesystem::path(solver.program()).filename() == producer;
      })) {
    report.notes.push_back(producer + " is the only solver here, and it also produced the " +
                           "witness: this check is not independent");
  }
}

// Solvers have deadlines. This holds reading and building to the time limit as well.
void set_alarm(const Options& options) {
  static std::string last_words;
  const Report report{.gave_up = "timeout before the obligations were built",
                      .solvers = options.solvers,
                      .seconds = options.timeout};
  last_words = options.json ? as_json(report) : as_text(report);
  std::signal(SIGALRM, [](int) {
    const bool written = write(STDOUT_FILENO, last_words.data(), last_words.size()) > 0;
    end_descendants();
    _exit(written ? exit_unknown : exit_usage);
  });
  alarm(static_cast<unsigned>(std::ceil(options.timeout)));
}

void read_and_build(const Options& options, Report& report) {
  const Integers bounded = options.data_model == "LP64" ? Integers::Lp64 : Integers::Ilp32;
  report.system = parse_system(read_file(options.system), options.system_name,
                               options.data_model.empty() ? Integers::Unbounded : bounded);
  const std::string bytes = read_file(options.witness);
  report.witness_sha256 = sha256_hex(bytes);
  try {
    report.witness = parse_witness(bytes, options.witness_name);
    try {
      report.obligations = obligations_of(report.system, report.witness);
    } catch (const MalformedWitness&) {
      throw;
    } catch (const InputError& error) {
      report.gave_up = std::string("a step is too long; name more cut points: ") + error.what();
    }
  } catch (const MalformedWitness& error) {
    report.obligations = {broken_rule("malformed", {}, error.what())};
  }
}

int check(const Options& options) {
  const Clock::time_point start = Clock::now();
  if (!(options.timeout > 0) || options.timeout > longest_timeout) {
    throw InputError("--timeout must be more than 0 and at most 100000000 seconds");
  }
  const Clock::duration limit = from_seconds(options.timeout);
  std::vector<Solver> solvers(options.solvers.begin(), options.solvers.end());
  Report report{.witness_file = options.witness_name,
                .solvers = options.solvers,
                .directory = options.directory};
  set_alarm(options);
  read_and_build(options, report);
  alarm(0);
  add_notes(report, solvers);
  const bool exporting = !options.directory.empty();
  report.outcomes =
      discharge(report.obligations, solvers, start + limit, exporting || solvers.size() > 1);
  report.seconds = seconds_since(start);
  save_disagreements(report);
  if (exporting) {
    Words versions;
    for (Solver& solver : solvers) {
      versions.push_back(
          solver.version(std::max(start + limit, Clock::now() + std::chrono::seconds(1))));
    }
    export_queries(report, versions);
  }
  std::cout << (options.json ? as_json(report) : as_text(report)) << std::flush;
  if (!std::cout) throw InputError("cannot write to standard output");
  if (report.result() == Result::Proved) return exit_valid;
  return report.result() == Result::Refuted ? exit_invalid : exit_unknown;
}

int run(int argc, char** argv) {
  CLI::App app("Checks a witness of termination or non-termination.", "haltcert-check");
  Options options;
  declare(app, options);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : exit_usage;
  }
  if (options.system_name.empty()) options.system_name = options.system;
  if (options.witness_name.empty()) options.witness_name = options.witness;
  guard_descendants();
  return check(options);
}

}  // namespace
}  // namespace haltcert::certifier

int main(int argc, char** argv) {
  try {
    haltcert::reserve_standard_streams();
    return haltcert::certifier::run(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "haltcert-check: " << error.what() << "\n";
    return haltcert::certifier::exit_usage;
  }
}
