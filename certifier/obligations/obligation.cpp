#include "certifier/obligations/obligation.hpp"

#include <utility>

#include "certifier/obligations/cutpoints.hpp"
#include "certifier/obligations/verdicts.hpp"

namespace haltcert::certifier {

std::vector<Obligation> obligations_of(const System& system, const Witness& witness) {
  const CutPoints cuts(system, witness);
  std::vector<Obligation> obligations = cuts.broken_rules();
  if (witness.verdict == Verdict::Terminating) {
    add_termination(cuts, witness, obligations);
  } else {
    add_nontermination(cuts, witness, obligations);
  }
  return obligations;
}

Obligation broken_rule(std::string name, std::vector<std::string> locations, std::string fault) {
  return {.name = std::move(name),
          .statement = "a rule of form",
          .locations = std::move(locations),
          .conclusion = Term::boolean(false),
          .fault = std::move(fault)};
}

std::string title_of(const Obligation& obligation) {
  std::string title = obligation.name;
  if (!obligation.locations.empty()) title += " at " + joined(obligation.locations, " -> ");
  if (obligation.argument != 0) title += " (argument " + std::to_string(obligation.argument) + ")";
  return title;
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) text += (i == 0 ? "" : separator) + parts[i];
  return text;
}

}  // namespace haltcert::certifier
