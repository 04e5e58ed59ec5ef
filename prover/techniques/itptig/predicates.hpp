// The vocabulary in which the disjuncts of a transition invariant are stated.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "prover/techniques/itptig/path.hpp"

namespace haltcert::itptig {

// For each direction d in a node's vocabulary, the least known c with `d + c >= 0`, if any.
using Bounds = std::vector<std::optional<Integer>>;

// Whether all that `weaker` says is in `stronger`.
bool entails(const Bounds& stronger, const Bounds& weaker);

// Constraints between a state at some node and, primed, a later one at the anchor of a loop.
// Learning anything makes earlier Bounds meaningless.
class Predicates {
 public:
  Predicates(const Program& program, Component nodes, NodeId anchor);

  // The predicates that a feasible relation implies.
  [[nodiscard]] Bounds abstract(NodeId node, Simplex& relation) const;
  [[nodiscard]] Cube cube_of(NodeId node, const Bounds& bounds) const;

  [[nodiscard]] const std::vector<Linear>& ranks() const { return ranks_; }
  // The weakest predicate that bounds the rank from below.
  [[nodiscard]] Constraint bound_of(const Linear& rank) const;
  // A known rank that falls on a feasible relation from the anchor to itself, plus a constant that
  // keeps it from being negative.
  [[nodiscard]] std::optional<Linear> ranking_of(Simplex& relation) const;

  // These three say whether they learned anything.
  // Learns why a cycle through the anchor cannot be taken, or cannot be repeated for ever.
  bool refine(const Path& cycle);
  // Learns terms that fall on a part of a cycle, by which that part can be split off.
  bool refine_in_part(const Path& cycle);
  // Learns a term that the cycle bounds from below, and if the cycle makes it fall, why.
  bool add_rank(const Linear& rank, const Path& cycle);

 private:
  bool add(NodeId node, const Constraint& predicate);
  bool add_interpolants(const Path& path, Constraint goal);
  std::optional<Linear> rank_for(const Path& cycle, const Cube& relation) const;

  const Program* program_;
  Component nodes_;
  NodeId anchor_;
  std::map<NodeId, std::map<Linear, std::set<Integer>>> constants_;
  std::vector<Linear> ranks_;
};

}  // namespace haltcert::itptig
