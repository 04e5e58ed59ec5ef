// Most loops are ranked by the term of one of their guards, which takes no solver to see.
#pragma once

#include "prover/logic/rank_synthesis.hpp"
#include "prover/program/program.hpp"

namespace haltcert {

// The guard's term that bounds the most live transitions of the component and that none raises.
std::optional<Phases> guess_ranking(const Program& program, const Component& component);

}  // namespace haltcert
