#include "prover/techniques/invariants/support.hpp"

#include <set>

#include "prover/logic/simplex.hpp"

namespace haltcert {
namespace {

class UsedBounds {
 public:
  explicit UsedBounds(const Program& program)
      : program_(program), used_(program.nodes.size()), into_(program.nodes.size()) {
    for (const Transition& transition : program.transitions) {
      into_[transition.to].push_back(&transition);
    }
  }

  void use_all(NodeId node) {
    for (const Linear& term : inequalities(program_.nodes[node].invariant)) use(node, term);
  }

  void justify(const Transition& transition, const Cube& condition) {
    // Facts about products in the guard may rest on any part of the invariant.
    if (!transition.side_conditions.empty()) {
      use_all(transition.from);
      return;
    }
    const Cube& invariant = program_.nodes[transition.from].invariant;
    Cube known = transition.guard + condition + used_at(transition.from);
    if (invariant.empty() || !normalise(known) || !Simplex(known).feasible()) return;
    const std::size_t first = known.size();
    for (Linear& term : inequalities(invariant)) known.push_back({std::move(term)});
    const Simplex simplex(known);
    if (simplex.feasible()) {
      use_all(transition.from);  // The claim needs integer reasoning, which leaves no core.
      return;
    }
    for (const std::size_t position : simplex.reason()) {
      if (position >= first) use(transition.from, known[position].term);
    }
  }

  StateSet close() {
    while (!pending_.empty()) {
      const auto [node, term] = pending_.back();
      pending_.pop_back();
      for (const Transition* transition : into_[node]) {
        justify(*transition, {below_zero(term.substitute(transition->updates))});
      }
    }
    StateSet invariant;
    for (NodeId node = 0; node < used_.size(); ++node) {
      if (Cube cube = used_at(node); !cube.empty()) {
        normalise(cube);
        invariant[node] = to_term(cube);
      }
    }
    return invariant;
  }

 private:
  void use(NodeId node, const Linear& term) {
    if (used_[node].insert(term).second) pending_.emplace_back(node, term);
  }

  [[nodiscard]] Cube used_at(NodeId node) const {
    Cube cube;
    for (const Linear& term : used_[node]) cube.push_back({term});
    return cube;
  }

  const Program& program_;
  std::vector<std::set<Linear>> used_;
  std::vector<std::vector<const Transition*>> into_;
  std::vector<std::pair<NodeId, Linear>> pending_;
};

}  // namespace

StateSet support(const Program& program, const Claims& claims, const std::vector<NodeId>& whole) {
  UsedBounds used(program);
  for (const NodeId node : whole) used.use_all(node);
  for (const Claim& claim : claims) {
    used.justify(program.transitions[claim.transition], claim.condition);
  }
  return used.close();
}

}  // namespace haltcert
