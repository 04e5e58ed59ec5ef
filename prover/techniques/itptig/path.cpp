#include "prover/techniques/itptig/path.hpp"

#include <algorithm>

namespace haltcert::itptig {

Transitions transitions_of(const Path& path) {
  Transitions transitions;
  for (const Link& link : path) transitions.push_back(link.transition);
  return transitions;
}

bool is_plain(const Transitions& transitions) {
  return std::ranges::all_of(transitions, [](const Transition* transition) {
    return transition->exact && transition->side_conditions.empty();
  });
}

Cube prepend(const Link& link, const Cube& rest) {
  const Transition& transition = *link.transition;
  if (transition.locals == 0) {
    return link.guard + link.condition + substitute(rest, transition.updates);
  }
  const Renaming fresh = with_fresh_locals([](Var var) { return var; });
  Substitution updates;
  for (const auto& [var, value] : transition.updates) updates[var] = value.rename(fresh);
  return renamed(link.guard, fresh) + link.condition + substitute(rest, updates);
}

Cube identity_after(const Link& last) {
  Cube identity;
  for (const auto& [var, value] : last.transition->updates) {
    identity.push_back({Linear::of(primed(var)) - Linear::of(var), true});
  }
  return identity;
}

Cube relation_of(const Path& path, std::size_t first) {
  Cube relation = identity_after(path.back());
  for (std::size_t i = path.size(); i-- > first;) relation = prepend(path[i], relation);
  normalise(relation);
  return relation;
}

std::vector<Path> turns_of(const Path& cycle) {
  std::vector<Path> turns;
  for (const Link& link : cycle) {
    if (link.transition->from == cycle.front().transition->from) turns.emplace_back();
    turns.back().push_back({link.transition, link.guard, {}});
  }
  return turns;
}

Constraint decrease_of(const Linear& rank) {
  return below_zero(rank.rename([](Var var) { return primed(var); }) - rank);
}

}  // namespace haltcert::itptig
