#include "prover/commands/cli/json.hpp"

#include "prover/commands/batch/json_text.hpp"
#include "prover/commands/driver/names.hpp"

namespace haltcert {
namespace {

// With the checker's keys. The supervisor has compared the input hash, which covers the hashes of
// the included files, though not their paths.
Json confirmed_json(const Outcome& outcome) {
  const Statement& statement = outcome.confirmation->statement();
  return {{"verdict", verdict_name(statement.verdict)},
          {"reading", reading_name(statement.reading)},
          {"sha256", statement.sha256},
          {"input_sha256", statement.input_sha256},
          {"included", included_json(outcome.included)},
          {"witness_sha256", statement.witness_sha256}};
}

}  // namespace

std::string outcome_json(const Outcome& outcome) {
  return json_line({
      {"version", 1},
      {"verdict", spelling(answer_names(), outcome.answer())},
      {"technique", outcome.technique},
      {"reason", outcome.reason},
      {"faults", outcome.faults},
      {"prove_seconds", to_microsecond(outcome.prove_seconds)},
      {"check_seconds", to_microsecond(outcome.check_seconds)},
      {"peak_memory_kb", outcome.peak_memory_kb},
      {"explanation", outcome.explanation},
      {"witness", outcome.witness()},
      {"out_of_time", outcome.out_of_time},
      {"confirmed", outcome.confirmation ? confirmed_json(outcome) : Json()},
  });
}

std::string system_json(const System& system) {
  std::vector<std::string> locations;
  locations.reserve(system.locations.size());
  for (const Location& location : system.locations) locations.push_back(location.name);
  return json_line({
      {"version", 1},
      {"sha256", system.sha256},
      {"start", locations.at(system.start)},
      {"variables", system.variables},
      {"locations", locations},
      {"rules", system.rules.size()},
      {"input_sha256", input_sha256(system)},
      {"included", included_json(system.included)},
  });
}

}  // namespace haltcert
