// Taking the user's rules along a path, to get values for the arguments that slicing removed.
#pragma once

#include <functional>
#include <vector>

#include "prover/logic/solver.hpp"
#include "prover/techniques/recurrence/move.hpp"

namespace haltcert::recurrence {

// A value for each argument of a location.
using Arguments = std::vector<z3::expr>;

// A symbolic pass over a path of rules.
struct PathFormula {
  z3::expr condition;
  Arguments end;
};

// `local` gives the value of each local of each rule in turn.
PathFormula path_formula(const System& system, const std::vector<std::size_t>& rules,
                         Arguments start, const std::function<z3::expr(Sort)>& local);

z3::expr fresh_of(Sort sort);

class Replay {
 public:
  Replay(const System& system, const Program& program);

  // False if the rules cannot take the step, or if it is a loop that no `repeat` can state. The
  // trace then stands where the step begins, or after some but not all of the loop's turns.
  bool take(const ConcreteStep& step);

  [[nodiscard]] const std::vector<TraceEntry>& trace() const { return trace_; }

 private:
  // One pass over some moves. Its values are the locals, and the states after each move.
  struct Turn {
    z3::expr condition;
    std::vector<z3::expr> locals;
    std::vector<Arguments> states;
  };

  [[nodiscard]] Turn turn_from(const Arguments& start, const Moves& moves,
                               const std::function<z3::expr(Sort)>& local) const;
  [[nodiscard]] State ahead(const Move& loop, const Integer& turns) const;
  bool begin_in(const State& state);
  bool take_moves(const Moves& moves, const State& to);
  bool take_loop(const Move& loop, const State& to);
  bool repeat(const Move& loop, const Integer& turns);
  void record(NodeId node, const Arguments& arguments, const z3::model& model);

  const System& system_;
  const Program& program_;
  z3::solver solver_;
  std::vector<TraceEntry> trace_;
  State state_;
  Arguments arguments_;  // Numerals.
};

}  // namespace haltcert::recurrence
