// A way to make all choices inside a component, so that the program becomes deterministic there.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <random>

#include "prover/program/formulas.hpp"
#include "prover/techniques/recurrence/move.hpp"

namespace haltcert::recurrence {

// A transition whose locals have been replaced by terms over the state.
struct DecidedStep {
  NodeId from = 0;
  NodeId to = 0;
  Term guard;
  std::map<Var, Term> updates;

  [[nodiscard]] State after(const State& state) const;
};

class Policy {
 public:
  Policy(const MoveGraph& graph, std::mt19937& random, z3::solver& solver)
      : graph_(graph), random_(random), solver_(solver) {}

  // The first step decided so far that the state can take, or else a new one, chosen at random.
  // Null if the state has no successor, or if the policy has grown too large.
  const DecidedStep* step_from(const State& state);

 private:
  Moves shuffled_moves(NodeId node);
  std::optional<DecidedStep> decide(const Transition& transition, const Transition& with_next,
                                    const State& state);

  const MoveGraph& graph_;
  std::mt19937& random_;
  z3::solver& solver_;
  std::deque<DecidedStep> steps_;
};

}  // namespace haltcert::recurrence
