#pragma once

#include <optional>
#include <string>

#include "prover/report/answer_page.hpp"
#include "prover/report/check_report.hpp"
#include "witness-format/systems/system.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::explain {

struct WitnessFile {
  std::string name;
  std::string bytes;
  std::optional<Witness> witness;  // Absent if it is malformed.

  [[nodiscard]] LocationNames location_names(const System& system) const {
    return {system, witness ? witness->cutpoints : std::vector<std::string>()};
  }
};

// What an auditor sees under the answer. The query files of the check must still exist.
PageParts proof_page(const System& system, const WitnessFile& file, const CheckReport& checked,
                     Clock::time_point layout_deadline);

}  // namespace haltcert::explain
