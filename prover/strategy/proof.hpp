// The termination proof as it grows, kept in step with the live graph that the checker will see.
#pragma once

#include <set>
#include <utility>

#include "prover/program/finding.hpp"
#include "prover/strategy/search.hpp"
#include "prover/techniques/invariants/infer.hpp"
#include "prover/techniques/ranking/rank.hpp"

namespace haltcert {

class Proof {
 public:
  explicit Proof(const System& system);

  [[nodiscard]] const Program& program() const { return program_; }

  void strengthen_invariants(const Budget& budget);

  // Ranks transitions until no component yields or the budget is spent.
  void rank_components(RankingLimits limits, const Budget& budget);

  // Takes over a technique's proof for a component.
  void adopt(const Component& component, const Witness& part, bool uses_node_invariants);

  [[nodiscard]] Progress progress() const;

  // Valid once no component is left.
  [[nodiscard]] Witness termination_witness() const;

  // A finding with the header that makes it a witness.
  [[nodiscard]] Witness complete(Witness finding) const;

 private:
  void drop_dead_edges();

  const System& system_;
  Program program_;
  std::set<std::pair<NodeId, NodeId>> live_edges_;
  std::vector<NodeId> loop_heads_;
  std::vector<Argument> arguments_;
  std::vector<TermMap> adopted_invariants_;
  Claims claims_;
  bool uses_all_invariants_ = false;
};

}  // namespace haltcert
