#include "prover/techniques/recurrence/way_back.hpp"

#include <algorithm>

#include "prover/techniques/recurrence/formulas.hpp"
#include "prover/techniques/recurrence/region.hpp"
#include "prover/techniques/recurrence/replay.hpp"
#include "prover/techniques/recurrence/successors.hpp"

namespace haltcert {
namespace recurrence {
namespace {

// Adds the states of the trail from the start of leg `first` on. They lead into the set, so it
// stays recurrent, and the trace need not go through them.
bool absorb(const Trail& trail, std::size_t first, StateSet& recurrent) {
  std::vector<Region> regions;
  for (std::size_t i = first; i < trail.size() && !contains(recurrent, trail[i - 1].to); ++i) {
    if (trail[i].move->is_loop()) {
      add_way_into({trail[i].move}, region_of(trail[i].to), regions);
    } else {
      regions.push_back(region_of(trail[i - 1].to));
    }
  }
  const std::optional<StateSet> passed = union_of(std::move(regions));
  if (passed) unite(recurrent, *passed);
  return passed.has_value();
}

bool all_fit_a_witness(const StateSet& set) {
  return std::all_of(set.begin(), set.end(),
                     [](const auto& entry) { return fits_a_witness(entry.second); });
}

}  // namespace
}  // namespace recurrence

Finding nontermination_witness(const System& system, const Program& program, const Run& run,
                               const StateSet& recurrent) {
  const std::optional<recurrence::Trail> trail = recurrence::retrace(program, run);
  return trail ? nontermination_witness(system, program, *trail, recurrent) : std::nullopt;
}

Finding nontermination_witness(const System& system, const Program& program,
                               const recurrence::Trail& trail, StateSet recurrent) {
  std::erase_if(recurrent, [](const auto& entry) {
    return entry.first == Program::entry || entry.second.is_false();
  });
  if (trail.empty() || !recurrence::all_fit_a_witness(recurrent) ||
      !recurrence::contains(recurrent, trail.back().to)) {
    return std::nullopt;
  }
  recurrence::Replay replay(system, program);
  for (std::size_t i = 0; i < trail.size(); ++i) {
    if (!replay.take(trail[i])) {
      if (trail[i].move->is_loop() && recurrence::absorb(trail, i, recurrent) &&
          recurrence::all_fit_a_witness(recurrent)) {
        break;
      }
      return std::nullopt;
    }
    if (recurrence::contains(recurrent, trail[i].to)) break;
  }
  Witness witness;
  witness.verdict = Verdict::Nonterminating;
  witness.trace = replay.trace();
  for (const auto& [node, states] : recurrent) {
    const std::string& name = program.nodes[node].name;
    witness.recurrent_set.emplace(name, states);
    if (auto successors = recurrence::successors_at(node, system, program, recurrent);
        !successors.empty()) {
      witness.successors.emplace(name, std::move(successors));
    }
  }
  return witness;
}

}  // namespace haltcert
