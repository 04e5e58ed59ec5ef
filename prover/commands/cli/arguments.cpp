// Every option of every command. No other file includes CLI11, which is slow to compile.
#include <CLI/CLI.hpp>

#include <charconv>
#include <memory>
#include <optional>

#include "prover/commands/cli/commands.hpp"
#include "prover/commands/driver/names.hpp"
#include "support/error.hpp"
#include "support/process.hpp"
#include "support/process_tree.hpp"

namespace haltcert {
namespace {

// Commands that another executable carries out, with all their arguments.
struct PassedCommand {
  const char* name;
  const char* tool;
  const char* description;
};

const std::vector<PassedCommand>& passed_commands() {
  static const std::vector<PassedCommand> commands{
      {"check", "haltcert-check", "Check a witness against a system (runs haltcert-check)"},
      {"validate", "haltcert-validate", "Judge an SV-COMP witness for a C program"},
  };
  return commands;
}

constexpr std::size_t most_seconds = 10'000'000;  // Well within what the checker takes.
constexpr std::size_t most_megabytes = 1'000'000'000;
constexpr std::size_t most_jobs = 1000;
constexpr std::size_t most_shards = 1'000'000;

template <typename Number>
std::optional<Number> positive_number(const std::string& text, std::size_t most) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool whole = error == std::errc() && end == text.data() + text.size();
  if (whole && number > 0 && number <= static_cast<Number>(most)) return number;
  return std::nullopt;
}

// `read` takes the option's text and answers whether it was the `wanted` kind of thing.
void add_value(CLI::App& app, const std::string& flag, const std::string& placeholder,
               const std::string& help, const std::string& wanted,
               const std::function<bool(const std::string&)>& read) {
  const auto take = [=](const std::string& text) {
    if (!read(text)) throw InputError(flag + ": expected " + wanted + ", found '" + text + "'");
  };
  app.add_option_function<std::string>(flag, take, help)
      ->type_name(placeholder)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

template <typename Number>
void add_number(CLI::App& app, const std::string& flag, const std::string& placeholder,
                Number& target, std::size_t most, const std::string& help) {
  const std::string kind = std::is_integral_v<Number> ? "a whole number" : "a number";
  add_value(app, flag, placeholder, help, kind + " above 0 and at most " + std::to_string(most),
            [&target, most](const std::string& text) {
              const std::optional<Number> number = positive_number<Number>(text, most);
              if (number) target = *number;
              return number.has_value();
            });
}

template <typename Value>
void add_choice(CLI::App& app, const std::string& flag, Value& target,
                const Spellings<Value>& names, const std::string& help) {
  std::string choices;
  for (const auto& entry : names) choices += (choices.empty() ? "" : "|") + entry.first;
  add_value(app, flag, choices, help + " (default: " + spelling(names, target) + ")", choices,
            [&target, names](const std::string& text) {
              for (const auto& [name, value] : names) {
                if (CLI::detail::to_lower(name) != CLI::detail::to_lower(text)) continue;
                target = value;
                return true;
              }
              return false;
            });
}

CLI::Option* add_path(CLI::App& app, const std::string& name, const std::string& placeholder,
                      std::string& target, const std::string& help) {
  const auto named = [](const std::string& path) -> std::string {
    return path.empty() ? "the name is empty" : "";
  };
  return app.add_option(name, target, help)->type_name(placeholder)->check(named);
}

void add_system(CLI::App& app, std::string& system) {
  add_path(app, "SYSTEM", "FILE", system, "An .ari, .smt2, .koat or C file; - is standard input")
      ->required();
}

void add_data_model(CLI::App& app, Integers& integers) {
  add_choice(app, "--data-model", integers, data_model_names(), "How C's signed integers are read");
}

void add_prove_options(CLI::App& app, ProveOptions& options) {
  add_number(app, "--timeout", "S", options.timeout, most_seconds,
             "Seconds of wall time for a problem, reading and checking included (default: 60)");
  add_number(app, "--memory", "MB", options.memory_mb, most_megabytes,
             "Memory for all processes of a problem together (default: no limit)");
  add_choice(app, "--engine", options.search.engine, engine_names(), "The algorithm");
  add_choice(app, "--safety", options.search.safety, safety_names(), "The safety engine");
  add_data_model(app, options.integers);
}

// The place where a command's options are stored; `chosen` runs it if the user names it.
template <typename Options>
Options& options_of(CLI::App& app, Command& chosen, int (*run)(const Options&)) {
  const auto options = std::make_shared<Options>();
  app.callback([&chosen, options, run] { chosen = [options, run] { return run(*options); }; });
  return *options;
}

void add_prove(CLI::App& parent, Command& chosen) {
  CLI::App& app = *parent.add_subcommand("prove", "Decide whether a program always stops");
  ProveCommand& command = options_of(app, chosen, run_prove);
  command.options.search.jobs = available_cores();
  add_system(app, command.system);
  add_prove_options(app, command.options);
  add_number(app, "--jobs", "N", command.options.search.jobs, most_jobs,
             "Cores to keep busy (default: all)");
  add_path(app, "--witness", "FILE", command.witness,
           "Write the checked witness here; - prints it in place of the readable proof");
  add_path(app, "--sv-witness", "FILE", command.sv_comp.yaml,
           "For C: also write an SV-COMP witness, as YAML 2.1");
  add_path(app, "--graphml", "FILE", command.sv_comp.graphml,
           "For C: also write an SV-COMP witness for NO, as GraphML 1.0");
  add_path(app, "--property", "FILE", command.sv_comp.property,
           "SV-COMP's property file; any but termination is refused");
  app.add_flag("--json", command.json, "Print one JSON object in place of text");
  app.add_flag("-v,--verbose", command.options.search.verbose,
               "Show the steps of the search on standard error");
  app.footer("Prints YES, NO or MAYBE. Exits 0 on YES or NO, 3 on MAYBE, 2 on bad usage or input.");
}

void add_explain(CLI::App& parent, Command& chosen) {
  CLI::App& app = *parent.add_subcommand("explain", "Check a witness and tell its argument");
  ExplainCommand& command = options_of(app, chosen, run_explain);
  add_system(app, command.system);
  add_path(app, "WITNESS", "FILE", command.witness, "The witness; - is standard input")->required();
  add_path(app, "--html", "FILE", command.html,
           "Also write a self-contained page; - prints it in place of the text");
  add_number(app, "--timeout", "S", command.timeout, most_seconds,
             "Seconds of wall time for reading, checking and the page (default: 60)");
  app.add_option("--solver", command.solvers, "As for haltcert-check; may be repeated")
      ->type_name("cvc5|z3|COMMAND")
      ->allow_extra_args(false);
  add_data_model(app, command.integers);
  app.footer(
      "Prints VALID, INVALID or UNKNOWN and exits 0, 1 or 3; exits 2 on bad usage or input.");
}

void add_info(CLI::App& parent, Command& chosen) {
  CLI::App& app = *parent.add_subcommand("info", "Read a system and say what it holds");
  InfoCommand& command = options_of(app, chosen, run_info);
  add_system(app, command.system);
  add_data_model(app, command.integers);
  app.add_flag("--json", command.json, "Print one JSON object in place of text");
}

bool read_shard(const std::string& text, Shard& shard) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) return false;
  const auto count = positive_number<std::size_t>(text.substr(slash + 1), most_shards);
  const auto index = positive_number<std::size_t>(text.substr(0, slash), count.value_or(0));
  if (!index || !count) return false;
  shard = {*index, *count};
  return true;
}

void add_batch(CLI::App& parent, Command& chosen) {
  CLI::App& app = *parent.add_subcommand("batch", "Prove many files, and keep the results");
  BatchOptions& options = options_of(app, chosen, run_batch);
  options.jobs = available_cores();
  app.add_option("PATH", options.paths, "Files, and folders to search")->type_name("PATH");
  add_path(app, "--list", "FILE", options.list, "More paths, one a line; - is standard input");
  add_path(app, "--out", "DIR", options.out, "The results folder; a run in it is resumed")
      ->required();
  add_prove_options(app, options.prove);
  add_number(app, "--jobs", "N", options.jobs, most_jobs,
             "Problems at a time, on one core each (default: all cores)");
  add_path(app, "--expected", "TSV", options.expected, "Known verdicts to compare with");
  add_value(app, "--shard", "I/N", "Do only every Nth problem, from the Ith on",
            "I/N with 1 <= I <= N",
            [&options](const std::string& text) { return read_shard(text, options.shard); });
  app.footer("Exits 1 if an answer contradicts --expected, 2 on bad usage, and else 0.");
}

void add_merge(CLI::App& parent, Command& chosen) {
  CLI::App& app = *parent.add_subcommand("merge", "Join the results of the shards of a batch");
  MergeCommand& command = options_of(app, chosen, run_merge);
  app.add_option("SHARD", command.shards, "Results folders, or folders that hold them")
      ->type_name("DIR")
      ->required();
  add_path(app, "--out", "DIR", command.out, "The folder for the joined results")->required();
  app.footer("Exits 1 on a contradiction, 3 if results are missing, 2 on bad usage, and else 0.");
}

// CLI11 would only call the word unexpected.
void require_known_command(CLI::App& app, const std::string& word) {
  std::string names;
  for (const CLI::App* command : app.get_subcommands({})) {
    if (command->get_name() == word) return;
    names += (names.empty() ? "" : ", ") + command->get_name();
  }
  throw InputError("'" + word + "' is not a command; the commands are " + names);
}

}  // namespace

Command parse_command_line(int argc, char** argv) {
  const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  CLI::App app("Decides whether integer programs always stop, with proofs that are checked.",
               "haltcert");
  app.set_version_flag("--version", "haltcert " HALTCERT_VERSION);
  app.require_subcommand(1);
  Command chosen;
  add_prove(app, chosen);
  for (const PassedCommand& passed : passed_commands()) {
    if (!words.empty() && words.front() == passed.name) {
      const auto first = words.begin() + 1;
      return [tool = passed.tool, rest = std::vector(first, words.end())]() -> int {
        become_tool(tool, rest);
      };
    }
    app.add_subcommand(passed.name, passed.description);
  }
  add_explain(app, chosen);
  add_info(app, chosen);
  add_batch(app, chosen);
  add_merge(app, chosen);
  for (CLI::App* command : app.get_subcommands({})) {
    command->set_version_flag("--version", "haltcert " HALTCERT_VERSION);
  }

  if (words.empty()) throw InputError("a command is needed\n\n" + app.help());
  if (!words.front().starts_with('-')) require_known_command(app, words.front());
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return [code = app.exit(request)] { return code; };
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "\nRun with --help for the options.");
  }
  if (!chosen) throw InputError("the command must be the first argument");
  return chosen;
}

}  // namespace haltcert
