#include "prover/techniques/ranking/guess.hpp"

#include <algorithm>

#include "prover/logic/simplex.hpp"
#include "prover/techniques/invariants/directions.hpp"

namespace haltcert {
namespace {

struct Score {
  std::size_t ranked = 0;
  Integer least;  // Of the term, before any of the ranked transitions.
};

std::map<Linear, Score> guard_terms(const Program& program, const Component& component,
                                    const std::vector<std::size_t>& within) {
  Directions directions;
  for (const std::size_t position : within) {
    add_directions(directions, program.transitions[position].guard);
  }
  std::map<Linear, Score> candidates;
  for (const Linear& term : directions) {
    if (std::ranges::all_of(
            component, [&](NodeId node) { return is_over(term, program.nodes[node].variables); })) {
      candidates[term];
    }
  }
  return candidates;
}

// False if the transition may raise the term.
bool score_step(const Linear& term, const Transition& transition, Simplex& step, Score& score) {
  const std::optional<Integer> fall = step.minimum(term - term.substitute(transition.updates));
  if (const std::optional<Integer> least = fall > 0 ? step.minimum(term) : std::nullopt) {
    score.least = score.ranked++ == 0 ? *least : std::min(score.least, *least);
  }
  return fall >= 0;
}

}  // namespace

std::optional<Phases> guess_ranking(const Program& program, const Component& component) {
  const std::vector<std::size_t> within = transitions_within(program, component);
  std::map<Linear, Score> candidates = guard_terms(program, component, within);
  for (std::size_t i = 0; i < within.size() && !candidates.empty(); ++i) {
    const Transition& transition = program.transitions[within[i]];
    Simplex step(premise(program, transition));
    for (auto entry = candidates.begin(); step.feasible() && entry != candidates.end();) {
      const bool kept = score_step(entry->first, transition, step, entry->second);
      entry = kept ? std::next(entry) : candidates.erase(entry);
    }
  }
  const auto best = std::ranges::max_element(
      candidates, [](auto& a, auto& b) { return a.second.ranked < b.second.ranked; });
  if (best == candidates.end() || best->second.ranked == 0) return std::nullopt;
  Phases phases(1);
  for (const NodeId node : component) {
    phases[0][node] = best->first - std::min(best->second.least, Integer(0));
  }
  return phases;
}

}  // namespace haltcert
