#include "prover/report/explain.hpp"

#include "prover/report/description.hpp"
#include "prover/report/location_names.hpp"

namespace haltcert {

std::string explain_text(const System& system, const Witness& witness) {
  explain::Description description = explain::describe(system, witness);
  // The numbers of arguments help only beside the witness and its obligations.
  for (explain::Paragraph& paragraph : description) paragraph.origin.clear();
  if (system.is_c && system.integers == Integers::Unbounded) {
    description.push_back(
        {"Signed integers are taken as unbounded; --data-model gives them widths."});
  } else if (system.is_c) {
    description.push_back({system.integers == Integers::Ilp32
                               ? "Integers have the widths of ILP32."
                               : "Integers have the widths of LP64."});
  }
  return explain::as_text(description);
}

std::string explain_progress(const System& system, const Progress& progress) {
  std::vector<std::string> all = progress.argued;
  all.insert(all.end(), progress.open.begin(), progress.open.end());
  const explain::LocationNames location_names(system, all);
  explain::Description description;
  const auto list = [&](const char* sentence, const std::vector<std::string>& heads) {
    if (heads.empty()) return;
    description.push_back({sentence});
    for (const std::string& head : heads) {
      description.back().facts.push_back({"", location_names.name(head)});
    }
  };
  list("The search proved that the loops at these places end; this is not checked:",
       progress.argued);
  list("The loops at these places remain open:", progress.open);
  return explain::as_text(description);
}

}  // namespace haltcert
