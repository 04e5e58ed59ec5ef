// Synthesis of linear and multiphase ranking functions by Farkas' lemma: the test of Podelski and
// Rybalchenko, for several nodes, and for several phases in the nested form of Ben-Amram and
// Genaim.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "prover/logic/linear.hpp"

namespace haltcert {

using Functions = std::map<std::size_t, Linear>;  // For each node.

// Each phase falls while it is not negative, and the next takes over when it is.
using Phases = std::vector<Functions>;

struct RankingProblem {
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    Cube premise;
    Substitution updates;  // For at least the variables of `to`.
  };

  std::map<std::size_t, std::set<Var>> variables;  // That the function of each node may use.
  std::vector<Edge> edges;
  std::size_t phases = 1;
  // The nodes' functions differ in their constants only: a far smaller problem.
  bool shares_coefficients = false;
};

// Phases that bound the steps of some edge, and that no other edge raises. Z3 picks the edge;
// `effort` limits its work, as for make_solver.
std::optional<Phases> rank_some_edge(const RankingProblem& problem, unsigned effort);

// The same for the first edge. That is a linear program, which needs no solver.
std::optional<Phases> rank_first_edge(const RankingProblem& problem);

}  // namespace haltcert
