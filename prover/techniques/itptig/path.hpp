// Paths of transitions, as relations between their first and their last state.
#pragma once

#include <cstddef>
#include <vector>

#include "prover/program/formulas.hpp"

namespace haltcert::itptig {

struct Link {
  const Transition* transition;
  Cube guard;      // The transition's own, with invariants added or constraints left out.
  Cube condition;  // Between the state before the link and, primed, the end of the whole path.
};

using Path = std::vector<Link>;
using Transitions = std::vector<const Transition*>;

Transitions transitions_of(const Path& path);

// Whether each step of these transitions is one of the user's program, with no side condition to
// meet.
bool is_plain(const Transitions& transitions);

// The link, and then a relation that begins where it ends.
Cube prepend(const Link& link, const Cube& rest);

// The relation of the path of no steps at the node where `last` ends.
Cube identity_after(const Link& last);

// The relation of the path from link `first` on, over current and primed variables and locals.
Cube relation_of(const Path& path, std::size_t first = 0);

// The shortest closed paths that a closed path is a sequence of.
std::vector<Path> turns_of(const Path& cycle);

// `rank(X') < rank(X)` as a constraint.
Constraint decrease_of(const Linear& rank);

}  // namespace haltcert::itptig
