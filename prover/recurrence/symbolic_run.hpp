// A path from the entry node, with the values of the variables as terms over unknowns.
#pragma once

#include <optional>
#include <vector>

#include "prover/recurrence/formulas.hpp"
#include "prover/recurrence/region.hpp"

namespace haltcert::recurrence {

class SymbolicRun {
 public:
  explicit SymbolicRun(unsigned effort);

  [[nodiscard]] NodeId node() const;
  [[nodiscard]] const Moves& moves() const { return moves_; }
  // How often the solver was asked, which is most of the cost.
  [[nodiscard]] std::size_t queries() const { return queries_; }

  // Takes the move if some values allow it.
  bool extend(const MovePtr& move);
  // The same, with the move ending in exactly the state of the leg.
  bool extend(const Leg& leg);
  void retract();

  // A concrete run along the path that ends in the region.
  std::optional<Trail> trail_into(const Region& region);

  // The velocity of two more turns that change the state alike, if there can be such turns.
  std::optional<Velocity> steady_velocity(const Transition& turn);

 private:
  // What a step asks of the symbols: a guard and residues.
  using Demand = Region;
  struct Position {
    Store store;
    bool opened_scope = false;
  };

  Store with_fresh_locals(Store store, const Transition& transition);
  static Store apply(const Transition& transition, const Store& images, Demand& demand);
  bool advance(const MovePtr& move, const Valuation& target);
  std::optional<Velocity> velocity_of(const Transition& turn, bool locals_drift);

  z3::solver solver_;
  Moves moves_;
  std::vector<Position> positions_;  // One more than there are moves.
  Var next_symbol_ = first_symbol;
  std::size_t queries_ = 0;
};

}  // namespace haltcert::recurrence
