// A path from the entry node, with the values of the variables as terms over unknowns.
#pragma once

#include <optional>
#include <vector>

#include "prover/program/formulas.hpp"
#include "prover/techniques/recurrence/region.hpp"

namespace haltcert::recurrence {

class SymbolicRun {
 public:
  explicit SymbolicRun(unsigned effort);

  [[nodiscard]] NodeId node() const;
  [[nodiscard]] const Moves& moves() const { return moves_; }
  // The number of queries so far, with more for those that the solver gave up on.
  [[nodiscard]] std::size_t cost() const { return cost_; }
  // False once a path may have been refused that can be taken.
  [[nodiscard]] bool is_complete() const { return is_complete_; }

  // Z3 can spend minutes on a few products, whatever its limits. So each product must have a small
  // factor, which makes it linear, unless this lifts that demand from the first ones of the path.
  void allow_any_product(bool allowed) { allows_any_product_ = allowed; }

  // Takes the move if some values allow it.
  bool extend(const MovePtr& move);
  // The same, with the move ending in exactly the state of the step.
  bool extend(const ConcreteStep& step);
  void retract();

  // A concrete run along the path that ends in the region.
  std::optional<ConcretePath> path_into(const Region& region);

  // The stride of two more turns that change the state alike, if there can be such turns.
  std::optional<Stride> steady_stride(const Transition& turn);

 private:
  // What a step asks of the symbols: a guard and side conditions.
  using PathCondition = Region;
  struct Position {
    Substitution store;
    bool opened_scope = false;
    std::size_t steps_with_side_conditions = 0;  // On the path up to here.
  };

  Substitution with_fresh_locals(Substitution store, const Transition& transition);
  static Substitution apply(Transition transition, const Substitution& images,
                            PathCondition& condition);
  z3::expr formula_for(const PathCondition& condition);
  // Opens a scope with the formula, unless the path cannot meet it.
  bool assume(const z3::expr& formula);
  std::optional<z3::model> model_for(const z3::expr& formula);
  bool advance(const MovePtr& move, const Valuation& target);
  std::optional<Stride> stride_of(const Transition& turn, bool locals_drift);

  z3::solver solver_;
  Moves moves_;
  std::vector<Position> positions_;  // One more than there are moves.
  std::size_t symbols_ = 0;
  std::size_t cost_ = 0;
  bool is_complete_ = true;
  bool allows_any_product_ = false;
};

}  // namespace haltcert::recurrence
