#include "prover/techniques/recurrence/way_back.hpp"

#include <algorithm>

#include "prover/logic/terms.hpp"
#include "prover/program/formulas.hpp"
#include "prover/techniques/recurrence/region.hpp"
#include "prover/techniques/recurrence/replay.hpp"
#include "prover/techniques/recurrence/successors.hpp"

namespace haltcert {
namespace recurrence {
namespace {

// Adds the states of the path from the start of step `first` on. They lead into the set, so it
// stays recurrent, and the trace need not go through them.
bool absorb(const ConcretePath& path, std::size_t first, StateSet& recurrent) {
  std::vector<Region> regions;
  for (std::size_t i = first; i < path.size() && !contains(recurrent, path[i - 1].to); ++i) {
    if (path[i].move->is_loop()) {
      add_way_into({path[i].move}, region_of(path[i].to), regions);
    } else {
      regions.push_back(region_of(path[i - 1].to));
    }
  }
  const std::optional<StateSet> passed = union_of(std::move(regions));
  if (passed) unite(recurrent, *passed);
  return passed.has_value();
}

bool all_fit_a_witness(const StateSet& set) {
  return std::ranges::all_of(set, [](const auto& entry) { return fits_a_witness(entry.second); });
}

}  // namespace
}  // namespace recurrence

Finding nontermination_witness(const System& system, const Program& program, const Run& run,
                               const StateSet& recurrent) {
  const std::optional<recurrence::ConcretePath> path = recurrence::retrace(program, run);
  return path ? nontermination_witness(system, program, *path, recurrent) : std::nullopt;
}

Finding nontermination_witness(const System& system, const Program& program,
                               const recurrence::ConcretePath& path, StateSet recurrent) {
  std::erase_if(recurrent, [](const auto& entry) {
    return entry.first == Program::entry || entry.second.is_false();
  });
  if (path.empty() || !recurrence::all_fit_a_witness(recurrent) ||
      !contains(recurrent, path.back().to)) {
    return std::nullopt;
  }
  recurrence::Replay replay(system, program);
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (!replay.take(path[i])) {
      if (path[i].move->is_loop() && recurrence::absorb(path, i, recurrent) &&
          recurrence::all_fit_a_witness(recurrent)) {
        break;
      }
      return std::nullopt;
    }
    if (contains(recurrent, path[i].to)) break;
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
  return ProofStep{std::move(witness), {}};
}

}  // namespace haltcert
