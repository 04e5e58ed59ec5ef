// A component as a problem for the synthesis of rankings.
#pragma once

#include "prover/logic/rank_synthesis.hpp"
#include "prover/program/program.hpp"

namespace haltcert {

// Its edges are the live transitions, and its variables those that their guards depend on.
RankingProblem ranking_problem(const Program& program, const Component& component);

}  // namespace haltcert
