#include "prover/report/audit.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/error.hpp"
#include "support/process.hpp"

namespace haltcert::explain {
namespace {

using Json = nlohmann::ordered_json;

// The value of a key that may be absent or null.
template <typename Value>
Value field(const Json& object, const char* key) {
  const auto found = object.find(key);
  return found == object.end() || found->is_null() ? Value() : found->get<Value>();
}

AuditedObligation obligation_from(const Json& json, const std::filesystem::path& query_directory) {
  AuditedObligation obligation{.name = json.at("name"),
                               .statement = field<std::string>(json, "statement"),
                               .locations = field<std::vector<std::string>>(json, "locations"),
                               .argument = field<std::size_t>(json, "argument"),
                               .result = json.at("result"),
                               .seconds = field<double>(json, "seconds"),
                               .counterexample = field<std::string>(json, "counterexample")};
  if (const auto file = field<std::string>(json, "file"); !file.empty()) {
    obligation.query_file = query_directory / file;
  }
  return obligation;
}

}  // namespace

Audit audit(const std::vector<std::string>& arguments, const std::string& query_directory) {
  std::vector<std::string> command{find_tool("haltcert-check"), "--json", "--export",
                                   query_directory};
  command.insert(command.end(), arguments.begin(), arguments.end());
  const ProcessResult run = run_process(command);

  // The answer counts only if the exit code says the same.
  const std::map<int, std::string> answers{{0, "VALID"}, {1, "INVALID"}, {3, "UNKNOWN"}};
  const Json json = Json::parse(run.out, nullptr, false);
  if (!answers.contains(run.exit_code) || !json.is_object() ||
      field<std::string>(json, "answer") != answers.at(run.exit_code)) {
    constexpr std::string_view kSpeaker = "haltcert-check: ";
    std::string message = run.err.substr(0, run.err.find_last_not_of('\n') + 1);
    if (message.starts_with(kSpeaker)) message.erase(0, kSpeaker.size());
    throw InputError(message.empty() ? "haltcert-check gave no answer; its exit code was " +
                                           std::to_string(run.exit_code)
                                     : message);
  }
  Audit result{.answer = answers.at(run.exit_code),
               .exit_code = run.exit_code,
               .reason = field<std::string>(json, "reason"),
               .notes = field<std::vector<std::string>>(json, "notes")};
  for (const Json& obligation : field<Json>(json, "obligations")) {
    result.obligations.push_back(obligation_from(obligation, query_directory));
  }
  return result;
}

Story tell_refutations(const Places& places, const Audit& audit) {
  Story story;
  for (const AuditedObligation& obligation : audit.obligations) {
    if (!obligation.refuted()) continue;
    const bool has_query = !obligation.query_file.empty();
    std::string sentence =
        fmt::format("The {} \"{}\"", has_query ? "obligation" : "check", obligation.name);
    if (obligation.argument != 0) sentence += fmt::format(" of argument {}", obligation.argument);
    std::vector<Fact> facts;
    if (!obligation.locations.empty()) facts.push_back({"at", places.path(obligation.locations)});
    if (has_query) facts.push_back({"demands", obligation.statement});
    std::istringstream lines(obligation.counterexample);
    std::string label = has_query ? "refuted by" : "because";
    for (std::string line; std::getline(lines, line); label = "then") {
      facts.push_back({label, line});
    }
    story.push_back({sentence + " fails.", std::move(facts)});
  }
  return story;
}

}  // namespace haltcert::explain
