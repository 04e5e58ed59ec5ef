#include "certifier/check/report.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "certifier/client/statement.hpp"
#include "certifier/obligations/steps.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace haltcert::certifier {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

// A name from a user's file must not begin a line of its own, in a comment or on a terminal.
std::string one_line(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == '\x7f'; }, '?');
  return valid_utf8(text);
}

std::string answer_of(const Report& report) {
  if (report.result() == Result::Proved) return "VALID";
  return report.result() == Result::Refuted ? "INVALID" : "UNKNOWN";
}

// What the check was about. It is confirmed only if the answer is VALID.
Statement statement_of(const Report& report) {
  const System& system = report.system;
  return {.verdict = report.witness.verdict,
          .reading = system.is_c ? Reading(system.integers) : std::nullopt,
          .sha256 = system.sha256,
          .input_sha256 = input_sha256(system),
          .witness_sha256 = report.witness_sha256};
}

bool is_arithmetic_on_numerals(const Term& term) {
  const Values parts = subterms({term});
  return std::none_of(parts.begin(), parts.end(),
                      [](const Term& part) { return part.op() == Op::Variable; });
}

std::string state_text(const Report& report, const State& state, const Model& model) {
  const Location& location = report.system.locations[state.location];
  // The solver may never have seen these terms. Folding stops short of numbers that fill the
  // memory.
  const Values terms = folded(state.values, [&](const Term& variable) {
    const auto found = model.find(variable.as_variable());
    if (found == model.end()) return variable;
    return variable.sort() == Sort::Int ? Term::numeral(found->second)
                                        : Term::boolean(found->second != 0);
  });
  Words values;
  for (std::size_t i = 0; i < terms.size() && i < report.system.variables.size(); ++i) {
    const std::string& name = report.system.variables[i];
    if (terms[i].op() == Op::Numeral) {
      values.push_back(name + " = " + terms[i].value().get_str());
    } else if (is_arithmetic_on_numerals(terms[i])) {
      values.push_back(name + " is too large to show");
    }
  }
  return location.name +
         (location.line == 0 ? "" : " (line " + std::to_string(location.line) + ")") + ": " +
         (values.empty() ? "any values" : joined(values, ", "));
}

// The lines that show why an obligation is refuted. Values that do not matter are left out.
Words counterexample(const Report& report, std::size_t index) {
  const Obligation& obligation = report.obligations[index];
  const Outcome& outcome = report.outcomes[index];
  if (outcome.result != Result::Refuted) return {};
  const Model model = outcome.model.value_or(Model{});
  Words lines;
  if (const auto k = value_in(model, Term::current(0)); k && !obligation.counter.empty()) {
    lines.push_back(obligation.counter + " = " + k->get_str());
  }
  for (const State& state : obligation.states) lines.push_back(state_text(report, state, model));
  return lines;
}

std::string problem_of(const Report& report, std::size_t index) {
  const Obligation& obligation = report.obligations[index];
  const Outcome& outcome = report.outcomes[index];
  const std::string title = title_of(obligation);
  if (!obligation.fault.empty()) return title + ": " + obligation.fault;
  if (outcome.result == Result::Refuted) {
    return title + " fails: expected that " + obligation.statement;
  }
  return title + " is undecided: " + outcome.doubt;
}

// The obligations that decide an answer other than VALID.
std::vector<std::size_t> culprits(const Report& report) {
  const Result result = report.result();
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < report.outcomes.size(); ++i) {
    if (result != Result::Proved && report.outcomes[i].result == result) found.push_back(i);
  }
  return found;
}

std::string reason_of(const Report& report) {
  if (!report.gave_up.empty()) return report.gave_up;
  if (const auto found = culprits(report); !found.empty()) return problem_of(report, found.front());
  if (report.result() != Result::Proved) return "timeout before all obligations were checked";
  return std::string(report.witness.verdict == Verdict::Terminating ? "every run ends"
                                                                    : "some run never ends") +
         ": all " + std::to_string(report.obligations.size()) + " obligation(s) hold (" +
         joined(report.solvers, ", ") + ")";
}

// Such as 0007-closure.smt2; the names sort in the order of the obligations.
std::string file_name(const Report& report, std::size_t index) {
  const std::size_t width = std::max<std::size_t>(4, std::to_string(report.outcomes.size()).size());
  const std::string number = std::to_string(index + 1);
  return std::string(width - number.size(), '0') + number + "-" + report.obligations[index].name +
         ".smt2";
}

void write_query(const Report& report, std::size_t index, const fs::path& directory) {
  const Obligation& obligation = report.obligations[index];
  const Query query = query_of(obligation);
  Words comments{"obligation: " + title_of(obligation), "claim: " + obligation.statement,
                 "expected: " + query.expected,
                 "system: " + report.system.file + " (sha256 " + report.system.sha256 + ")",
                 "witness: " + report.witness_file + " (sha256 " + report.witness_sha256 + ")"};
  for (const Term& constant : query.constants) {
    const auto [role, position] = constant.as_variable();
    if (role == Role::Local || position >= report.system.variables.size()) continue;
    const std::string& name =
        obligation.counter.empty() ? report.system.variables[position] : obligation.counter;
    comments.push_back(solver_name(constant.as_variable()) + " is " + name +
                       (role == Role::Next ? " in the other state" : ""));
  }
  std::string text;
  for (const std::string& comment : comments) text += "; " + one_line(comment) + "\n";
  write_file(directory / file_name(report, index), text + query.text);
}

Json obligation_json(const Report& report, std::size_t index) {
  constexpr std::array<const char*, 4> results{"unchecked", "proved", "refuted", "unknown"};
  const Obligation& obligation = report.obligations[index];
  const Outcome& outcome = report.outcomes[index];
  const bool has_query = obligation.fault.empty();
  Json json = Json::object();
  json["name"] = obligation.name;
  json["statement"] = obligation.statement;
  json["locations"] = obligation.locations;
  json["argument"] = obligation.argument == 0 ? Json() : Json(obligation.argument);
  json["result"] = results.at(static_cast<std::size_t>(outcome.result));
  json["expected"] = has_query ? Json(query_of(obligation).expected) : Json();
  json["answers"] = Json::array();
  for (const Reply& reply : outcome.replies) json["answers"].push_back(reply.answer);
  json["seconds"] = outcome.seconds;
  const std::string refutation = obligation.fault + joined(counterexample(report, index), "\n");
  json["counterexample"] = refutation.empty() ? Json() : Json(refutation);
  json["file"] = has_query && !report.directory.empty() ? Json(file_name(report, index)) : Json();
  return json;
}

Json statement_json(const Report& report) {
  const Statement statement = statement_of(report);
  const auto once_read = [&](const std::string& text) {
    return statement.sha256.empty() ? Json() : Json(text);
  };
  Json included = Json::array();
  for (const auto& [path, sha256] : report.system.included) {
    included.push_back({{"file", path}, {"sha256", sha256}});
  }
  const bool valid = report.result() == Result::Proved;
  return {{"verdict", valid ? Json(verdict_name(statement.verdict)) : Json()},
          {"reading", once_read(reading_name(statement.reading))},
          {"sha256", once_read(statement.sha256)},
          {"input_sha256", once_read(statement.input_sha256)},
          {"included", included},
          {"witness_sha256", once_read(statement.witness_sha256)}};
}

Json report_json(const Report& report) {
  Json json = Json::object();
  json["answer"] = answer_of(report);
  json.update(statement_json(report));
  json["reason"] = reason_of(report);
  json["notes"] = report.notes;
  json["seconds"] = report.seconds;
  json["solvers"] = report.solvers;
  json["obligations"] = Json::array();
  for (std::size_t i = 0; i < report.obligations.size(); ++i) {
    json["obligations"].push_back(obligation_json(report, i));
  }
  return json;
}

std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

// Queries of an earlier export would be replayed with ours. Its manifest says which they are.
void remove_earlier_export(const fs::path& manifest) {
  if (!fs::exists(manifest)) return;
  const Json earlier = Json::parse(read_file(manifest), nullptr, false);
  if (!earlier.contains("format") || earlier["format"] != "haltcert-export") {
    throw InputError(manifest.string() + " is not the manifest of an export; it is left alone");
  }
  fs::remove(manifest);
  for (const Json& obligation : earlier.value("obligations", Json::array())) {
    if (!obligation.contains("file") || !obligation["file"].is_string()) continue;
    const fs::path file = fs::path(obligation["file"].get<std::string>()).filename();
    if (file.extension() == ".smt2") fs::remove(manifest.parent_path() / file);
  }
}

}  // namespace

std::string as_text(const Report& report) {
  constexpr std::size_t most_shown = 5;
  const std::vector<std::size_t> found = culprits(report);
  Words lines{answer_of(report)};
  if (found.empty()) lines.push_back(reason_of(report));
  if (report.result() == Result::Proved) {
    // Each is a line at a fixed place and holds no text of the user's, so none can be forged.
    for (const std::string& line : statement_lines(statement_of(report))) lines.push_back(line);
  }
  for (std::size_t i = 0; i < found.size() && i < most_shown; ++i) {
    lines.push_back(problem_of(report, found[i]));
    for (const std::string& line : counterexample(report, found[i])) lines.push_back("  " + line);
  }
  if (found.size() > most_shown) {
    lines.push_back("and " + std::to_string(found.size() - most_shown) + " more; see --json");
  }
  for (const std::string& note : report.notes) lines.push_back("note: " + note);
  std::transform(lines.begin(), lines.end(), lines.begin(), one_line);
  return joined(lines, "\n") + "\n";
}

std::string as_json(const Report& report) {
  return dump(report_json(report));
}

void export_queries(const Report& report, const std::vector<std::string>& solver_versions) {
  const fs::path manifest = fs::path(report.directory) / "manifest.json";
  fs::create_directories(report.directory);
  remove_earlier_export(manifest);
  for (std::size_t i = 0; i < report.obligations.size(); ++i) {
    if (report.obligations[i].fault.empty()) write_query(report, i, report.directory);
  }
  Json json{{"format", "haltcert-export"},
            {"version", 1},
            {"checker", {{"name", "haltcert-check"}, {"version", HALTCERT_VERSION}}},
            {"system", {{"file", report.system.file}, {"sha256", report.system.sha256}}},
            {"witness", {{"file", report.witness_file}, {"sha256", report.witness_sha256}}},
            {"solver_versions", solver_versions}};
  json.update(report_json(report));
  write_file(manifest, dump(json));
}

void save_disagreements(Report& report) {
  std::string directory = report.directory;
  for (std::size_t i = 0; i < report.outcomes.size(); ++i) {
    if (!report.outcomes[i].disagreement) continue;
    if (directory.empty()) {
      directory = fs::temp_directory_path() / "haltcert-disagreement-XXXXXX";
      if (mkdtemp(directory.data()) == nullptr) throw InputError("cannot create " + directory);
    }
    if (report.directory.empty()) write_query(report, i, directory);
    report.notes.push_back("the solvers disagree on the query saved as " + directory + "/" +
                           file_name(report, i));
  }
}

}  // namespace haltcert::certifier
