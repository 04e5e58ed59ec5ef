#include "prover/techniques/ranking/rank.hpp"

#include <algorithm>

#include "prover/logic/simplex.hpp"
#include "prover/techniques/ranking/guess.hpp"

namespace haltcert {
namespace {

bool excludes(Cube known, const Cube& condition) {
  known = std::move(known) + condition;
  return !normalise(known) || !Simplex(known).feasible();
}

// Follows the checker through the phases. Gives whether a step of the transition stays live, or
// nothing if it may raise a phase.
std::optional<bool> survives(const Program& program, std::size_t position, const Phases& phases,
                             Claims& claims) {
  const Transition& transition = program.transitions[position];
  const Cube known = premise(program, transition);
  Cube left;  // Holds for the steps that are still live.
  for (const Functions& functions : phases) {
    const Linear& before = functions.at(transition.from);
    const Linear fall = before - functions.at(transition.to).substitute(transition.updates);
    const Cube raised = left + Cube{below_zero(fall)};
    const Cube not_lowered = left + Cube{{-fall}};
    if (excludes(known, not_lowered)) {
      claims.push_back({position, not_lowered});
      left.push_back(below_zero(before));
      if (excludes(known, left)) {
        claims.push_back({position, left});
        return false;
      }
    } else if (excludes(known, raised)) {
      claims.push_back({position, raised});
    } else {
      return std::nullopt;
    }
  }
  return true;
}

bool retire_ranked(Program& program, const Component& component, const Phases& phases,
                   Claims& claims) {
  Claims added;
  std::vector<std::size_t> ranked;
  for (const std::size_t position : transitions_within(program, component)) {
    const std::optional<bool> stays = survives(program, position, phases, added);
    if (!stays) return false;
    if (!*stays) ranked.push_back(position);
  }
  for (const std::size_t position : ranked) program.transitions[position].live = false;
  if (!ranked.empty()) claims.insert(claims.end(), added.begin(), added.end());
  return !ranked.empty();
}

}  // namespace

std::optional<Phases> rank(Program& program, const Component& component, RankingLimits limits,
                           Claims& claims) {
  if (std::optional<Phases> phases = guess_ranking(program, component);
      phases && retire_ranked(program, component, *phases, claims)) {
    return phases;
  }
  for (std::size_t depth = 1; depth <= limits.phases; ++depth) {
    for (const bool shared : {true, false}) {
      if (shared && component.size() == 1) continue;
      std::optional<Phases> phases =
          synthesise_phases(program, component, {depth, shared}, limits.effort);
      if (phases && retire_ranked(program, component, *phases, claims)) return phases;
    }
  }
  return std::nullopt;
}

}  // namespace haltcert
