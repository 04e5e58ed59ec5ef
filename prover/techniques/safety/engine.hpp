// Safety problems, and the one interface to the engines that solve them.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "prover/program/engines.hpp"
#include "prover/program/formulas.hpp"
#include "prover/program/technique.hpp"

namespace haltcert::safety {

// Over the current variables of `from`, the primed ones of `to`, and locals.
struct Edge {
  NodeId from;
  NodeId to;
  Formula relation;
};

// Is there a path from the entry, node 0, to the error node, which is the last? Neither of the two
// has variables; no edge enters the one or leaves the other.
struct Problem {
  std::vector<std::vector<Var>> variables;
  std::vector<Edge> edges;

  [[nodiscard]] NodeId error() const { return variables.size() - 1; }
};

// The program's nodes and an error node, without edges.
Problem problem_over(const Program& program);

// Edge i leads to state i, and one more edge leads to the error node.
struct Trace {
  Run states;
  std::vector<std::size_t> edges;
};

// At most one of the two is set. The invariant has a formula for each node.
struct Answer {
  std::optional<Trace> trace;
  std::optional<Formulas> invariant;
};

// Traces and invariants are checked before they are given out. A unit of effort is about a
// millisecond of work, but is counted in solver steps; 0 means no limit.
Answer solve(const Problem& problem, SafetyEngineKind engine, unsigned effort);

// True at the entry, false at the error node, and inductive.
bool is_safe_invariant(const Problem& problem, const Formulas& invariant);

// What an engine claims: the states between the entry and the error node, or an invariant.
struct EngineResult {
  std::optional<Run> run;
  std::optional<Formulas> invariant;
};

// The engines. In their problems, every edge lies on a path from the entry to the error node.
EngineResult run_pdr(const Problem& problem, unsigned effort);
EngineResult run_tpa(const Problem& problem, unsigned effort);

}  // namespace haltcert::safety
