// What haltcert-check says about a witness, obligation by obligation.
#pragma once

#include <string>
#include <vector>

#include "prover/report/places.hpp"
#include "prover/report/story.hpp"

namespace haltcert::explain {

struct AuditedObligation {
  std::string name;
  std::string statement;  // The claim in words; empty for a rule of form.
  std::vector<std::string> locations;
  std::size_t argument = 0;  // Counted from 1; 0 if it belongs to none.
  std::string result;
  double seconds = 0;
  std::string counterexample;  // A line for each state, or what breaks a rule of form.
  std::string query_file;      // Empty if there is none.

  [[nodiscard]] bool proved() const { return result == "proved"; }
  [[nodiscard]] bool refuted() const { return result == "refuted"; }
};

struct Audit {
  std::string answer;  // VALID, INVALID or UNKNOWN.
  int exit_code = 0;
  std::string reason;
  std::vector<std::string> notes;
  std::vector<AuditedObligation> obligations;

  [[nodiscard]] bool valid() const { return exit_code == 0; }
};

// Runs the checker with these arguments, and has it write its queries to `query_directory`.
// Throws InputError if it gives no answer.
Audit audit(const std::vector<std::string>& arguments, const std::string& query_directory);

// What each refuted obligation demands, and the values that break it.
Story tell_refutations(const Places& places, const Audit& audit);

}  // namespace haltcert::explain
