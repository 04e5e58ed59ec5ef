// The result of a check as text, as JSON and as an audit trail.
#pragma once

#include <string>
#include <vector>

#include "certifier/smt/discharge.hpp"

namespace haltcert::certifier {

struct Report {
  System system;
  Witness witness;
  std::string witness_file;
  std::string witness_sha256;
  std::vector<Obligation> obligations;
  std::vector<Outcome> outcomes;
  std::string gave_up;  // Why the obligations could not be built, if that is so.
  std::vector<std::string> solvers;
  std::vector<std::string> notes;
  std::string directory;  // Of the export, if there is one.
  double seconds = 0;

  [[nodiscard]] Result result() const {
    return gave_up.empty() ? overall(outcomes) : Result::Unknown;
  }
};

std::string as_text(const Report& report);
std::string as_json(const Report& report);

// Writes each query and the manifest into `report.directory`. Throws InputError.
void export_queries(const Report& report, const std::vector<std::string>& solver_versions);

// Saves the queries on which solvers disagree, and notes where they are.
void save_disagreements(Report& report);

}  // namespace haltcert::certifier
