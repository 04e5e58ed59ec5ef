// The candidate transition invariant of a component, and TrInvGen (algorithm 3).
#pragma once

#include <set>
#include <vector>

#include "prover/techniques/itptig/loop.hpp"
#include "prover/techniques/itptig/problem.hpp"

namespace haltcert::itptig {

struct OpenGap {
  const Loop* loop;
  Gap gap;
};

// The component is taken apart as a nest of loops: the first is anchored at the node where runs
// enter, and the others are what is left once runs pass that node no more.
class TransitionInvariant {
 public:
  explicit TransitionInvariant(const Task& task);

  // Learns from the last turn of a trace into the sink.
  void learn_from(const Problem& problem, const Trace& trace, const Possible& possible);
  // Has the loops that are not yet proved start anew with this invariant.
  void assume(const Formulas& invariant, const Possible& possible);
  // Closes the disjuncts under further steps, as far as the patience goes.
  void close(const Possible& possible, unsigned patience);

  // The gaps in the coverage that a run may fall into.
  [[nodiscard]] std::vector<OpenGap> open_gaps(const Possible& possible) const;
  [[nodiscard]] bool covers_all(const Possible& possible) const;
  [[nodiscard]] const std::vector<Loop>& loops() const { return loops_; }

 private:
  void add_loops(const Transitions& transitions);

  const Program& program_;
  std::vector<Loop> loops_;
  std::set<Transitions> turns_seen_;
};

}  // namespace haltcert::itptig
