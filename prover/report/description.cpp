// A witness may call the variables what it likes, since they are matched by position. A reader
// would take a name for the source's variable of that name, so only the source's names are shown.
#include "prover/report/description.hpp"

#include <algorithm>

namespace haltcert::explain {
namespace {

std::vector<Fact> renamings(const System& system, const Witness& witness) {
  std::vector<Fact> facts;
  for (std::size_t i = 0; i < system.variables.size() && i < witness.variables.size(); ++i) {
    if (witness.variables[i] == system.variables[i]) continue;
    facts.push_back({"", system.variables[i] + " is the witness's " + witness.variables[i]});
  }
  return facts;
}

Witness with_source_names(const System& system, Witness witness) {
  witness.variables = system.variables;
  for (TraceEntry& entry : witness.trace) {
    auto* repeat = std::get_if<Repeat>(&entry);
    while (repeat != nullptr && std::ranges::count(system.variables, repeat->counter) > 0) {
      repeat->counter += '_';
    }
  }
  return witness;
}

}  // namespace

Description describe(const System& system, const Witness& witness) {
  const Witness renamed = with_source_names(system, witness);
  Description description = witness.verdict == Verdict::Terminating
                                ? describe_termination(system, renamed)
                                : describe_nontermination(system, renamed);
  if (std::vector<Fact> facts = renamings(system, witness); !facts.empty()) {
    description.push_back({"Variables have the names of the source here:", std::move(facts)});
  }
  return description;
}

}  // namespace haltcert::explain
