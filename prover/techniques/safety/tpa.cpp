// Transition Power Abstraction (Blicha, Fedyukovich, Hyvärinen and Sharygina, TACAS 2022), with
// explicit nodes. Level n holds, for pairs of nodes, a relation that covers all paths of at most
// 2^n steps. Level 0 is exact; the others are strengthened by interpolants whenever two steps of
// the level below fail to join a source to a target.
#include <algorithm>
#include <limits>
#include <tuple>

#include "prover/logic/interpolation.hpp"
#include "prover/techniques/safety/engine.hpp"

namespace haltcert::safety {
namespace {

// A relation that ends in the middle state, and one that begins there.
struct Halves {
  Formula first;
  Formula second;
};

class PowerAbstraction {
 public:
  PowerAbstraction(const Problem& problem, unsigned effort)
      : problem_(problem), effort_(effort), questions_before_(Query::count()) {
    for (const Edge& edge : problem.edges) steps_[{edge.from, edge.to}].push_back(edge.relation);
  }

  EngineResult solve() {
    const Place entry{Program::entry, truth(true)};
    const Place error{problem_.error(), truth(true)};
    for (unsigned level = 0; level < std::numeric_limits<std::size_t>::digits; ++level) {
      if (std::optional<Run> run = connect(level, entry, error)) {
        return {Run(run->begin() + 1, run->end() - 1), std::nullopt};
      }
      if (std::optional<Formulas> invariant = fixed_point()) return {std::nullopt, invariant};
    }
    return {};
  }

 private:
  using Pair = std::pair<NodeId, NodeId>;

  // A run of at most 2^level steps from the source to the target, with both of its ends.
  std::optional<Run> connect(unsigned level, const Place& source, const Place& target) {
    const Formula ends = all_of({source.states, primed(target.states)});
    if (level == 0) return single_step(source.node, target.node, ends);
    Formulas refuted;
    for (const NodeId via : nodes_between(level - 1, source.node, target.node)) {
      while (true) {
        spend();
        const auto [first, second] = halves(level - 1, source.node, via, target.node);
        const Formula path = all_of({first, second, ends});
        const std::optional<z3::model> model = Query(path).solve();
        if (!model) {
          refuted.push_back(all_of({first, second}));
          break;
        }
        const Formula onward = all_of({second, primed(target.states)});
        const auto from_middle = [](Var var) { return unprimed(var); };
        const Place halfway{via,
                            renamed(formula_of(project(onward, *model, is_middle)), from_middle)};
        if (std::optional<Run> run = connect_via(level - 1, source, halfway, target)) return run;
      }
    }
    learn(level, {source.node, target.node},
          formula_of(interpolate(any_of(refuted), ends, is_endpoint, {.split_sums = true})));
    return std::nullopt;
  }

  std::optional<Run> connect_via(unsigned level, const Place& source, const Place& halfway,
                                 const Place& target) {
    std::optional<Run> run = connect(level, source, halfway);
    if (!run) return std::nullopt;
    const std::optional<Run> rest =
        connect(level, {halfway.node, formula_of(run->back().values)}, target);
    if (!rest) return std::nullopt;
    run->insert(run->end(), rest->begin() + 1, rest->end());
    return run;
  }

  std::optional<Run> single_step(NodeId from, NodeId to, const Formula& ends) {
    const std::optional<z3::model> model = Query(all_of({ends, relation(0, {from, to})})).solve();
    if (!model) return std::nullopt;
    Run run{{from, state_in(*model, problem_.variables[from])}};
    State after{to, state_in(*model, problem_.variables[to],
                             [](Var var) { return constant(primed(var)); })};
    if (from != to || after.values != run.back().values) run.push_back(std::move(after));
    return run;
  }

  Formula relation(unsigned level, const Pair& pair) {
    if (level > 0) {
      // What covers the longer paths covers the shorter ones too.
      Formulas parts;
      for (const auto& [lemma_level, lemma] : lemmas_[pair]) {
        if (lemma_level >= level) parts.push_back(lemma);
      }
      return all_of(parts);
    }
    Formulas parts = steps_[pair];
    if (pair.first == pair.second) {
      Formulas identity;
      for (const Var var : problem_.variables[pair.first]) {
        identity.push_back(constant(primed(var)) == constant(var));
      }
      parts.push_back(all_of(identity));
    }
    return any_of(parts);
  }

  Halves halves(unsigned level, NodeId from, NodeId via, NodeId to) {
    const auto ending = [](Var var) { return is_primed(var) ? middle(var) : var; };
    const auto beginning = [](Var var) { return is_current(var) ? middle(var) : var; };
    return {renamed(relation(level, {from, via}), ending),
            renamed(relation(level, {via, to}), with_fresh_locals(beginning))};
  }

  void learn(unsigned level, const Pair& pair, const Formula& interpolant) {
    std::vector<std::pair<unsigned, Formula>>& known = lemmas_[pair];
    for (const Formula& lemma : conjuncts(interpolant)) {
      std::erase_if(
          known, [&](const auto& old) { return old.first <= level && z3::eq(old.second, lemma); });
      known.emplace_back(level, lemma);
    }
  }

  // The nodes within 2^level edges of both ends. The ends come last, as they make no progress.
  std::vector<NodeId> nodes_between(unsigned level, NodeId from, NodeId to) {
    const std::size_t reach = std::size_t{1} << level;
    std::vector<NodeId> nodes;
    for (const auto& [via, distance] : distances_from(from)) {
      const std::map<NodeId, std::size_t>& onward = distances_from(via);
      if (distance <= reach && onward.contains(to) && onward.at(to) <= reach) nodes.push_back(via);
    }
    std::stable_partition(nodes.begin(), nodes.end(),
                          [&](NodeId via) { return via != from && via != to; });
    return nodes;
  }

  const std::map<NodeId, std::size_t>& distances_from(NodeId start) {
    std::map<NodeId, std::size_t>& distances = distances_[start];
    if (!distances.empty()) return distances;
    distances[start] = 0;
    std::vector<NodeId> order{start};
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (const Edge& edge : problem_.edges) {
        if (edge.from == order[i] && distances.emplace(edge.to, distances[edge.from] + 1).second) {
          order.push_back(edge.to);
        }
      }
    }
    return distances;
  }

  // The entry and the error node have no variables, so lemmas about paths from the one or to the
  // other are formulas over one state. Those that are inductive cover paths of every length.
  std::optional<Formulas> fixed_point() {
    Formulas invariant = inductive_lemmas(true, Formulas(problem_.variables.size(), truth(true)));
    if (invariant.back().is_false()) return invariant;
    const Formulas harmful = inductive_lemmas(false, invariant);
    if (!harmful.front().is_false()) return std::nullopt;
    for (NodeId node = 0; node < invariant.size(); ++node) {
      invariant[node] = all_of({invariant[node], negated(harmful[node])});
    }
    return invariant;
  }

  // Drops lemmas until the rest is closed under the edges, taken forwards from the entry or
  // backwards from the error node. `given` holds in all reachable states.
  Formulas inductive_lemmas(bool forwards, const Formulas& given) {
    std::vector<Formulas> kept(problem_.variables.size());
    for (NodeId node = 0; node < kept.size(); ++node) {
      if (node == (forwards ? Program::entry : problem_.error())) continue;
      const Pair pair = forwards ? Pair{Program::entry, node} : Pair{node, problem_.error()};
      kept[node] = conjuncts(relation(1, pair));
      kept[node].push_back(truth(false));
    }
    for (bool dropped = true; dropped;) {
      dropped = false;
      for (const Edge& edge : problem_.edges) {
        const Formula premise =
            forwards ? unprimed(all_of(kept[edge.from])) : primed(all_of(kept[edge.to]));
        dropped |= keep_implied(all_of({premise, given[edge.from], edge.relation}),
                                kept[forwards ? edge.to : edge.from]);
      }
    }
    Formulas result;
    for (const Formulas& lemmas : kept) result.push_back(unprimed(all_of(lemmas)));
    return result;
  }

  // Whether any lemma had to go.
  static bool keep_implied(const Formula& premise, Formulas& lemmas) {
    if (premise.is_false() || lemmas.empty()) return false;
    const std::size_t before = lemmas.size();
    Query query(premise);
    while (const std::optional<z3::model> model = query.solve_with(negated(all_of(lemmas)))) {
      std::erase_if(lemmas,
                    [&](const Formula& lemma) { return model->eval(lemma, true).is_false(); });
    }
    return lemmas.size() < before;
  }

  void spend() const {
    constexpr std::size_t questions_per_effort = 3;
    if (effort_ != 0 && Query::count() - questions_before_ > effort_ * questions_per_effort) {
      throw GaveUp("the effort is spent");
    }
  }

  const Problem& problem_;
  std::size_t effort_;
  std::size_t questions_before_;
  std::map<Pair, Formulas> steps_;
  std::map<Pair, std::vector<std::pair<unsigned, Formula>>> lemmas_;  // With their levels.
  std::map<NodeId, std::map<NodeId, std::size_t>> distances_;
};

}  // namespace

EngineResult run_tpa(const Problem& problem, unsigned effort) {
  return PowerAbstraction(problem, effort).solve();
}

}  // namespace haltcert::safety
