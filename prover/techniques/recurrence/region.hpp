// Sets of states given by a cube whose locals are existentially quantified.
#pragma once

#include <optional>
#include <vector>

#include "prover/techniques/recurrence/move.hpp"

namespace haltcert::recurrence {

// The states in which this transition, which has no updates, can be taken.
using Region = Transition;

Region region_at(NodeId node, Cube cube, std::size_t locals = 0);
Region region_of(const State& state);

// The states with a step into the region; nothing if there are none.
std::optional<Region> preimage(const Transition& transition, const Region& region);

// Nothing if the locals cannot be eliminated.
std::optional<Term> states_of(const Region& region);

// Drops the regions that another one plainly includes, and gives the union of the rest.
std::optional<StateSet> union_of(std::vector<Region> regions);

// Adds to `regions` all the states that runs pass when they take the moves and end in `target`,
// the last state excepted. Each added state has a successor in `regions` or in `target`.
void add_way_into(const Moves& moves, const Region& target, std::vector<Region>& regions);

}  // namespace haltcert::recurrence
