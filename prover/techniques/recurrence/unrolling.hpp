// Bounded model checking: all runs of some length in one formula.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "prover/program/formulas.hpp"
#include "prover/techniques/recurrence/move.hpp"

namespace haltcert::recurrence {

class Unrolling {
 public:
  // `loops` may be taken besides the moves of the graph.
  Unrolling(const Program& program, const MoveGraph& graph, const Moves& loops, unsigned effort);

  // Makes the runs one move longer. False if the graph has no such path.
  bool deepen();

  // A run of the present length that ends in a target.
  std::optional<ConcretePath> path_into(const StateSet& targets);

  // A run of the present length that ends in the component, in a state that it was in before.
  std::optional<ConcretePath> path_with_repetition();

 private:
  struct Layer {
    std::vector<std::pair<MovePtr, z3::expr>> taken;  // The moves that lead here.
    std::map<NodeId, z3::expr> at;
    std::map<Var, z3::expr> values;
  };

  static z3::expr value_in(Layer& layer, Var var);
  z3::expr step(const Move& move, Layer& from, Layer& to);
  z3::expr is_at_marked_state(Layer& layer);
  std::optional<ConcretePath> path_with(const z3::expr& goal);

  const Program& program_;
  const MoveGraph& graph_;
  std::vector<Moves> leaving_;
  z3::solver solver_;
  std::vector<Layer> layers_;
  // The solver picks one state, which a run with a repetition passes twice.
  Layer marked_;
  z3::expr marked_node_;
  z3::expr passed_marked_state_;
};

}  // namespace haltcert::recurrence
