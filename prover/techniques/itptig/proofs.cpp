#include "prover/techniques/itptig/proofs.hpp"

#include <algorithm>

#include "prover/logic/projection.hpp"
#include "prover/techniques/recurrence/way_back.hpp"

namespace haltcert::itptig {
namespace {

// Finds the layers that a proof needs, and puts those that do not depend on each other together.
class LayerPruner {
 public:
  LayerPruner(const Problem& root, const SafetyChecker& checker) : root_(root), checker_(checker) {}

  // Keeps layers that hold the first or the second state of all that `relation` allows.
  void must_block(NodeId from, std::optional<NodeId> to, const Formula& relation) {
    for (const std::size_t layer : blockers(from, to, relation, root_.layers.size(), true)) {
      depth_of(layer);
    }
  }

  void add_to(Witness& witness, const Task& task) const {
    std::vector<std::map<NodeId, Formulas>> merged;
    for (const auto& [layer, depth] : depths_) {
      merged.resize(std::max(merged.size(), depth + 1));
      merged[depth][root_.layers[layer].node].push_back(root_.layers[layer].states);
    }
    BlockedArgument argument{names_of(task.program, task.component), {}};
    for (const std::map<NodeId, Formulas>& layer : merged) {
      TermMap& terms = argument.layers.emplace_back();
      for (const auto& [node, parts] : layer) {
        terms[task.program.nodes[node].name] = term_of(simplified(any_of(parts)));
      }
    }
    if (!merged.empty()) witness.arguments.emplace_back(std::move(argument));
  }

 private:
  // Some of the first `limit` layers that leave nothing of the relation.
  [[nodiscard]] std::vector<std::size_t> blockers(NodeId from, std::optional<NodeId> to,
                                                  const Formula& relation, std::size_t limit,
                                                  bool at_source_too) const {
    Formulas outside;
    for (std::size_t i = 0; i < limit; ++i) {
      const Formula free = negated(root_.layers[i].states);
      const NodeId node = root_.layers[i].node;
      outside.push_back(all_of({at_source_too && node == from ? free : truth(true),
                                node == to ? primed(free) : truth(true)}));
    }
    Query query(all_of({checker_.known_at(from), relation}));
    return query.solve() ? query.core(outside).value() : std::vector<std::size_t>();
  }

  std::size_t depth_of(std::size_t layer) {
    if (const auto known = depths_.find(layer); known != depths_.end()) return known->second;
    const Place& place = root_.layers[layer];
    std::size_t depth = 0;
    for (const Step& step : root_.steps) {
      if (step.from() != place.node) continue;
      const Formula relation = all_of({place.states, formula_of(step.relation)});
      for (const std::size_t earlier : blockers(place.node, step.to(), relation, layer, false)) {
        depth = std::max(depth, depth_of(earlier) + 1);
      }
    }
    return depths_[layer] = depth;
  }

  const Problem& root_;
  const SafetyChecker& checker_;
  std::map<std::size_t, std::size_t> depths_;
};

Witness witness_with_invariant(const Program& program, const SafetyChecker& checker) {
  Witness witness;
  for (NodeId node = Program::entry + 1; node < program.nodes.size(); ++node) {
    const Formula invariant = simplified(checker.invariant()[node]);
    if (!invariant.is_true()) witness.invariant[program.nodes[node].name] = term_of(invariant);
  }
  return witness;
}

bool is_recurrent(const std::vector<Step>& steps, const Formulas& set) {
  const Formulas can_stay = predecessors(steps, set);
  for (NodeId node = 0; node < set.size(); ++node) {
    if (satisfiable(all_of({set[node], negated(can_stay[node])}))) return false;
  }
  return true;
}

// Adds the states that steps of several transitions pass on their way back into the set.
StateSet with_inner_states(const std::vector<Step>& steps, const Formulas& set) {
  Formulas whole = set;
  for (const Step& step : steps) {
    Formula states = set[step.to()];
    for (std::size_t i = step.transitions.size(); i-- > 1;) {
      const Transition& transition = *step.transitions[i];
      states = preimage(haltcert::relation_of(transition), states);
      whole[transition.from] = any_of({whole[transition.from], states});
    }
  }
  StateSet result;
  for (const Place& place : places_of(whole)) {
    result[place.node] = term_of(simplified(place.states));
  }
  return result;
}

}  // namespace

ProofStep termination_by_coverage(const Task& task, const Problem& root,
                                  const SafetyChecker& checker,
                                  const TransitionInvariant& invariant) {
  Witness witness = witness_with_invariant(task.program, checker);
  LayerPruner layers(root, checker);
  for (const Loop& loop : invariant.loops()) {
    for (const Gap& gap : loop.gaps()) layers.must_block(loop.anchor(), std::nullopt, gap.states);
  }
  layers.add_to(witness, task);
  for (const Loop& loop : invariant.loops()) witness.arguments.emplace_back(loop.argument());
  return {witness, {}};
}

ProofStep termination_by_blocking(const Task& task, const Problem& root,
                                  const SafetyChecker& checker) {
  Witness witness = witness_with_invariant(task.program, checker);
  LayerPruner layers(root, checker);
  for (const Step& step : root.steps) {
    layers.must_block(step.from(), step.to(), formula_of(step.relation));
  }
  layers.add_to(witness, task);
  const Edges edges = edges_of(task.program, transitions_within(task.program, task.component));
  witness.arguments.emplace_back(emptied(task.program, edges, {}));
  return {witness, {}};
}

Finding nontermination(const Task& task, const Problem& problem, SafetyChecker& checker,
                       const Formulas& invariant) {
  std::vector<Step> steps = problem.steps;
  std::erase_if(steps, [](const Step& step) { return !is_plain(step.transitions); });
  Formulas set(invariant.size(), truth(false));
  for (NodeId node = 0; node < set.size(); ++node) {
    if (!problem.has_node(node)) continue;
    set[node] = all_of({invariant[node], negated(problem.cut[node]),
                        problem.is_root() ? checker.known_at(node) : truth(true)});
  }
  if (!is_recurrent(steps, set)) return std::nullopt;
  // The empty set is recurrent too, and is all that is left once every initial state is blocked.
  const std::optional<Run> run = checker.run_into(problem, set);
  if (!run) return std::nullopt;
  return nontermination_witness(task.system, task.program, *run, with_inner_states(steps, set));
}

}  // namespace haltcert::itptig
