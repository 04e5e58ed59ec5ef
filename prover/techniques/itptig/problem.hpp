// The paper's safety problems <Init, Tr, Sink, X>, and BlockTerm (algorithm 2).
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "prover/program/technique.hpp"
#include "prover/techniques/itptig/path.hpp"

namespace haltcert::itptig {

// One transition, or several in a row.
struct Step {
  Transitions transitions;
  Cube relation;

  [[nodiscard]] NodeId from() const { return transitions.front()->from; }
  [[nodiscard]] NodeId to() const { return transitions.back()->to; }
};

// States that can all be reached by `stem`, a path from the entry node.
struct Start {
  Place place;
  Transitions stem;
};

// A run to one of the targets of a safety check.
struct Trace {
  Run states;               // From the problem's initial state on.
  Transitions transitions;  // From the entry node on.
  Formulas relations;       // What leads to each of the states, and then the target.
  std::size_t target = 0;
};

// Formulas are given for each node of the program.
struct Problem {
  std::optional<Start> start;  // The root problem has none: it starts where the program does.
  std::vector<Step> steps;     // Steps that leave the component lead to a sink, and are left out.
  Formulas sink;
  // Each layer lies in the sink, or has successors in earlier layers only.
  std::vector<Place> layers;
  Formulas blocked;              // The union of the layers.
  Formulas cut;                  // The blocked states that are taken out of Init and Tr.
  bool sink_is_current = true;   // Nothing was blocked since the sink was computed.
  std::size_t rounds_left = 0;   // A subproblem is dropped after that many rounds.
  std::size_t nesting_left = 0;  // How deep its own subproblems may go.

  [[nodiscard]] bool is_root() const { return !start; }
  [[nodiscard]] bool has_node(NodeId node) const;
};

Transitions live_transitions(const Task& task);
std::vector<Step> steps_of(const Transitions& transitions);

// The problem whose sink is the states without a successor.
Problem make_problem(const Program& program, std::optional<Start> start, std::vector<Step> steps);

// For each node, the states with a step into `targets`.
Formulas predecessors(const std::vector<Step>& steps, const Formulas& targets);

// Blocks the sink, and the states of the trace that cannot avoid it. The paper takes only the
// first of these out of the system; `cut_all` takes them all, which saves rounds.
Problem block_term(Problem problem, const Trace& trace, bool cut_all);

// Makes the states whose successors are all blocked the new sink.
Problem refine_sink(Problem problem);

// Some of the states in which the trace's path can end, the trace's own last state among them.
Start end_of(const Trace& trace);

}  // namespace haltcert::itptig
