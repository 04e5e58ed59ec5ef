// The part of a transition invariant that speaks of the returns to one node, the anchor.
#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "prover/techniques/itptig/predicates.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::itptig {

// A way from the anchor back to it that no ranked disjunct covers.
struct Gap {
  Formula states;  // Where the invariant fails on its account: a part of `not C`.
  Path cycle;      // One path that it stands for.
};

// Whether a run may be in one of these states at this node, for all that is known.
using Possible = std::function<bool(NodeId, const Formula&)>;

// Disjuncts from interpolants alone are seldom closed under a further step. So the constraints of
// interpolants serve as predicates, and the disjuncts are the cubes over them that putting step
// after step in front leads to. Cubes from the anchor to itself are kept only if they are ranked.
class Loop {
 public:
  Loop(const Program& program, const Component& nodes, NodeId anchor, Transitions transitions);

  [[nodiscard]] NodeId anchor() const { return anchor_; }
  [[nodiscard]] const Transitions& transitions() const { return transitions_; }
  [[nodiscard]] const std::vector<Gap>& gaps() const { return gaps_; }
  // Whether the disjuncts are closed under all steps, except in the gaps.
  [[nodiscard]] bool is_complete() const { return pending_.empty(); }

  // Starts anew, with a formula for each node that holds in all reachable states.
  void assume(const Formulas& invariant);
  // Adds disjuncts until they are complete or there are gaps worth a look. The more patience, the
  // more work it may do, and the further it looks beyond the first gap.
  void close(const Possible& possible, unsigned patience);
  // Learns from the interpolant of a cycle that ends in the sink.
  void learn_from(const Path& cycle, const Formula& sink);

  [[nodiscard]] TransitionInvariantArgument argument() const;

 private:
  // A link in front of a disjunct, or in front of nothing if it ends at the anchor.
  struct Candidate {
    std::size_t link;
    std::optional<std::size_t> rest;
    std::size_t length;
    Cube condition;
  };
  struct Part {
    Candidate origin;
    Bounds bounds;
    Cube relation;
    bool subsumed = false;
  };

  void restart();
  void cover(Candidate candidate, const Possible& possible);
  void cover_unranked(const Candidate& candidate, const Possible& possible);
  std::vector<Candidate> split_off_ranked(Candidate& candidate) const;
  bool refine(const Candidate& whole, const Candidate& remainder);
  void insert(const Candidate& candidate, Bounds bounds);
  [[nodiscard]] NodeId source_of(const Candidate& candidate) const;
  [[nodiscard]] Link first_link(const Candidate& candidate) const;
  [[nodiscard]] Cube relation_of(const Candidate& candidate) const;
  [[nodiscard]] Path path_of(const Candidate& candidate) const;

  const Program* program_;
  Component nodes_;
  NodeId anchor_;
  Transitions transitions_;
  Predicates predicates_;
  std::vector<Link> links_;
  std::vector<Part> parts_;
  std::map<NodeId, std::vector<std::size_t>> parts_from_;
  std::deque<Candidate> pending_;
  std::vector<Gap> gaps_;
  std::size_t refinements_left_ = 0;
  std::set<std::pair<Transitions, Cube>> exhausted_;  // Cycles that have nothing more to teach.
};

}  // namespace haltcert::itptig
