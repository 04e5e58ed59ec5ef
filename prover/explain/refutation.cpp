#include <fmt/core.h>

#include <map>
#include <string_view>

#include "prover/explain/audit.hpp"

namespace haltcert::explain {
namespace {

std::string_view what_goes_wrong(std::string_view obligation) {
  static const std::map<std::string_view, std::string_view> failures{
      {"initiation", "a run can start outside the invariant"},
      {"consecution", "a step leaves the invariant"},
      {"empty", "a step remains where none should"},
      {"no-increase", "a step raises the rank"},
      {"layer", "a step leads from a layer to no earlier one"},
      {"coverage", "a step starts outside the covered states"},
      {"base", "a step meets none of the relations"},
      {"closure", "one more step leads out of the relations"},
      {"ranked", "a relation does not lower its rank from 0 or above"},
      {"trace-start", "the first state is not an initial one"},
      {"trace", "no step joins two states of the run"},
      {"trace-end", "the last state is outside the recurrent set"},
      {"recurrence", "a state of the set has no step into the set"}};
  const auto found = failures.find(obligation);
  return found == failures.end() ? "it does not hold" : found->second;
}

}  // namespace

std::vector<Paragraph> tell_refutations(const System& system, const Audit& audit) {
  const Places places(system);
  std::vector<Paragraph> story;
  for (const AuditedObligation& obligation : audit.obligations) {
    if (!obligation.refuted()) continue;
    const std::string argument =
        obligation.argument == 0 ? "" : fmt::format(" of argument {}", obligation.argument);
    story.push_back(
        {fmt::format("Obligation \"{}\"{} fails at {}: {}.", obligation.name, argument,
                     places.list(obligation.locations), what_goes_wrong(obligation.name)),
         obligation.counterexample});
  }
  return story;
}

}  // namespace haltcert::explain
