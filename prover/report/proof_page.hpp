#pragma once

#include <optional>
#include <string>

#include "prover/report/audit.hpp"
#include "witness-format/systems/system.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::explain {

struct WitnessFile {
  std::string name;
  std::string bytes;
  std::optional<Witness> witness;  // Absent if it is malformed.

  [[nodiscard]] Places places(const System& system) const {
    return {system, witness ? witness->cutpoints : std::vector<std::string>()};
  }
};

// One self-contained page for an auditor. The query files of the audit must still exist.
std::string proof_page(const System& system, const WitnessFile& file, const Audit& audit);

}  // namespace haltcert::explain
