// What haltcert-check says about a witness, obligation by obligation.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certifier/client/client.hpp"
#include "prover/report/description.hpp"
#include "prover/report/location_names.hpp"

namespace haltcert::explain {

struct ObligationResult {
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

struct CheckReport {
  std::string answer;        // VALID, INVALID or UNKNOWN.
  std::string input_sha256;  // Of what the checker read; empty if it did not say.
  std::string reason;
  std::vector<std::string> notes;
  std::vector<ObligationResult> obligations;

  [[nodiscard]] bool valid() const { return answer == "VALID"; }
};

// The answer is that of `check`. The details come from its export, if it got so far.
CheckReport read_check_report(const CheckResult& check, const std::string& export_directory);

// What each refuted obligation demands, and the values that break it.
Description describe_refutations(const LocationNames& location_names, const CheckReport& checked);

}  // namespace haltcert::explain
