// SafetyCheck for the problems of one component, and what the checks have shown so far.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "prover/program/engines.hpp"
#include "prover/techniques/itptig/problem.hpp"

namespace haltcert::itptig {

// At most one of the two is set.
struct Safety {
  std::optional<Trace> trace;
  std::optional<Formulas> invariant;
};

// The places where the formula of the node is not plainly false.
std::vector<Place> places_of(const Formulas& states);

class SafetyChecker {
 public:
  SafetyChecker(const Program& program, SafetyEngineKind engine);

  // Whether a run of the problem reaches its sink.
  Safety check_sink(const Problem& problem);
  // Whether a run of the problem reaches a target that is not blocked. For the root problem, an
  // invariant holds for the whole program and becomes part of invariant().
  Safety check(const Problem& problem, std::vector<Place> targets);
  // A run of the program into `states`, by way of the problem's initial states.
  std::optional<Run> run_into(const Problem& problem, const Formulas& states);
  // Whether no run of the problem comes to any of the states.
  bool avoids(const Problem& problem, const Formulas& states);

  // Inductive together with the invariants of the nodes.
  [[nodiscard]] const Formulas& invariant() const { return invariant_; }
  // The two invariants together.
  [[nodiscard]] Formula known_at(NodeId node) const;

  // Lets later checks work longer.
  void try_harder();

 private:
  Safety solve(const Problem& problem, const Formulas& cut, const std::vector<Place>& targets,
               unsigned effort);
  [[nodiscard]] std::optional<Run> known_run_into(const Problem& problem,
                                                  const Formulas& states) const;

  const Program& program_;
  SafetyEngineKind engine_;
  Formulas invariant_;
  std::vector<Run> runs_;  // Of the program, from earlier checks.
  unsigned effort_;
  bool effort_was_short_ = false;
};

}  // namespace haltcert::itptig
