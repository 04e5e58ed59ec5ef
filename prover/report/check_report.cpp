#include "prover/report/check_report.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

namespace haltcert::explain {
namespace {

using Json = nlohmann::ordered_json;

// The value of a key that may be absent or null.
template <typename Value>
Value field(const Json& object, const char* key) {
  const auto found = object.find(key);
  return found == object.end() || found->is_null() ? Value() : found->get<Value>();
}

ObligationResult obligation_from(const Json& json, const std::filesystem::path& query_directory) {
  ObligationResult obligation{.name = json.at("name"),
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

CheckReport read_check_report(const CheckResult& check, const std::string& export_directory) {
  CheckReport checked{.answer = answer_of(check), .reason = "the time limit was reached"};
  std::ifstream file(export_directory + "/manifest.json");
  if (!file || check.status == CheckStatus::Stopped) return checked;
  const Json manifest = Json::parse(file);
  checked.input_sha256 = field<std::string>(manifest, "input_sha256");
  checked.reason = field<std::string>(manifest, "reason");
  checked.notes = field<std::vector<std::string>>(manifest, "notes");
  for (const Json& obligation : manifest.at("obligations")) {
    checked.obligations.push_back(obligation_from(obligation, export_directory));
  }
  return checked;
}

Description describe_refutations(const LocationNames& location_names, const CheckReport& checked) {
  Description description;
  for (const ObligationResult& obligation : checked.obligations) {
    if (!obligation.refuted()) continue;
    const bool has_query = !obligation.query_file.empty();
    std::string sentence =
        fmt::format("The {} \"{}\"", has_query ? "obligation" : "check", obligation.name);
    if (obligation.argument != 0) sentence += fmt::format(" of argument {}", obligation.argument);
    std::vector<Fact> facts;
    if (!obligation.locations.empty()) {
      facts.push_back({"at", location_names.path(obligation.locations)});
    }
    if (has_query) facts.push_back({"demands", obligation.statement});
    std::istringstream lines(obligation.counterexample);
    std::string label = has_query ? "refuted by" : "because";
    for (std::string line; std::getline(lines, line); label = "then") {
      facts.push_back({label, line});
    }
    description.push_back({sentence + " fails.", std::move(facts)});
  }
  return description;
}

}  // namespace haltcert::explain
