// What `haltcert explain` shows about a witness that the checker has seen.
#pragma once

#include <string>

#include "certifier/client/client.hpp"
#include "prover/report/proof_page.hpp"

namespace haltcert {

struct CheckedFiles {
  const Input& system;
  const Input& witness;
  Integers integers;
  const CheckResult& check;
  std::string export_directory;  // Of that check.
};

class WitnessReport {
 public:
  // Throws InputError if the system cannot be read, or reads otherwise than it did for the checker.
  explicit WitnessReport(const CheckedFiles& files);

  // What follows the checker's answer.
  [[nodiscard]] std::string text() const;
  // A graph that is not laid out by the deadline is left out.
  [[nodiscard]] explain::PageParts page(Clock::time_point layout_deadline) const;

 private:
  System system_;
  explain::WitnessFile file_;
  explain::CheckReport checked_;
};

}  // namespace haltcert
