// Synthesis of linear and multiphase ranking functions by Farkas' lemma.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "prover/program/program.hpp"

namespace haltcert {

using Functions = std::map<NodeId, Linear>;

// Each phase falls while it is not negative, and the next takes over when it is.
using Phases = std::vector<Functions>;

struct RankingShape {
  std::size_t phases = 1;
  bool shared =
      false;  // The nodes' functions differ in their constants only: a far smaller problem.
};

// Phases that bound the steps of at least one live transition of the component, and that no other
// one raises. `effort` limits Z3's work, as for make_solver.
std::optional<Phases> synthesise_phases(const Program& program, const Component& component,
                                        RankingShape shape, unsigned effort);

}  // namespace haltcert
