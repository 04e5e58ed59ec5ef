// Each argument keeps this true: every infinite run has a tail made of live steps only.
#include <map>
#include <set>
#include <utility>
#include <variant>

#include "certifier/obligations/steps.hpp"
#include "certifier/obligations/verdicts.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::certifier {
namespace {

using Pair = std::pair<std::size_t, std::size_t>;
using CutSet = std::set<std::size_t>;

// Live(p,q)(X,X'), where X is `before` and X' is `after`.
struct Edge {
  std::size_t p = 0;
  std::size_t q = 0;
  Term live;
  Values before;
  Values after;
};

// f >= 0 and f' < f
Term falls(const Term& rank, const Term& next_rank) {
  return conjunction(
      {Term::apply(Op::Ge, {rank, Term::numeral(0)}), Term::apply(Op::Lt, {next_rank, rank})});
}

class Termination {
 public:
  Termination(const CutPoints& cuts, std::vector<Obligation>& out)
      : cuts_(cuts), out_(out), neighbours_(cuts.system().locations.size()) {}

  void check(const Witness& witness) {
    const Annotation invariant = cuts_.annotation(witness.invariant, Sort::Bool);
    initiation(invariant);
    for (const std::size_t p : cuts_.all()) consecution(invariant, p);
    for (const Argument& argument : witness.arguments) {
      ++argument_;
      std::visit([this](const auto& kind) { apply(kind); }, argument);
    }
    argument_ = 0;
    no_live_cycle();
  }

 private:
  // The claim Live(p,q) and `premise` => `conclusion`.
  Obligation& claim(const char* name, std::string statement, const Edge& edge, const Term& premise,
                    const Term& conclusion) {
    return out_.emplace_back(Obligation{.name = name,
                                        .statement = std::move(statement),
                                        .locations = {cuts_.name(edge.p), cuts_.name(edge.q)},
                                        .argument = argument_,
                                        .premise = conjunction({edge.live, premise}),
                                        .conclusion = conclusion,
                                        .states = {{edge.p, edge.before}, {edge.q, edge.after}}});
  }

  void reject(const char* name, std::vector<std::string> locations, std::string fault) {
    out_.push_back(broken_rule(name, std::move(locations), std::move(fault)));
    out_.back().argument = argument_;
  }

  // Init(X) => Inv_start(X)
  void initiation(const Annotation& invariant) {
    const std::size_t start = cuts_.system().start;
    out_.push_back({.name = "initiation",
                    .statement = "the invariant holds in every initial state",
                    .locations = {cuts_.name(start)},
                    .premise = cuts_.system().initial,
                    .conclusion = term_at(invariant, start, true),
                    .states = {{start, variables(Role::Current, cuts_.arity(start))}}});
  }

  // Inv_p(X) and Step(p,q) => Inv_q(X'). The premise is the first Live(p,q).
  void consecution(const Annotation& invariant, std::size_t p) {
    const Values before = variables(Role::Current, cuts_.arity(p));
    for (const auto& [q, paths] : steps_from(cuts_, p, before, Verdict::Terminating)) {
      const Edge edge{p, q, conjunction({term_at(invariant, p, true), paths.front().condition}),
                      before, paths.front().values};
      claim("consecution", "every step keeps the invariant", edge, {},
            instance(term_at(invariant, q, true), edge.after));
      edges_.emplace(Pair{p, q}, edge);
      neighbours_[p].push_back(q);
      neighbours_[q].push_back(p);
    }
  }

  // Edges only go, so an edge that was on no cycle at the last count is on none now.
  bool is_on_cycle(const Edge& edge) {
    if (stale_ && (component_.empty() || component_[edge.p] == component_[edge.q])) {
      Graph graph(neighbours_.size());
      for (const auto& [ends, live] : edges_) graph[live.p].push_back(live.q);
      component_ = component_numbers(graph);
      stale_ = false;
    }
    return component_[edge.p] == component_[edge.q];
  }

  void remove(std::size_t p, std::size_t q) {
    edges_.erase({p, q});
    stale_ = true;
  }

  // The live edges with both ends in `within`, which must hold whole components.
  std::vector<Edge*> edges_within(const CutSet& within) {
    std::vector<Edge*> result;
    for (const std::size_t p : within) {
      for (auto at = edges_.lower_bound({p, 0}); at != edges_.end() && at->second.p == p; ++at) {
        Edge& edge = at->second;
        if (within.contains(edge.q)) {
          result.push_back(&edge);
        } else if (is_on_cycle(edge)) {
          reject("within", {cuts_.name(p), cuts_.name(edge.q)},
                 "`within` holds only a part of a strongly connected component of the live graph");
        }
      }
    }
    return result;
  }

  // not Live(p,q)
  void apply(const EmptyArgument& argument) {
    for (const auto& [p, q] : argument.edges) {
      const auto found = edges_.find({cuts_.find(p), cuts_.find(q)});
      if (found == edges_.end()) continue;
      claim("empty", "no live step is left on this edge", found->second, {}, Term::boolean(false));
      remove(found->second.p, found->second.q);
    }
  }

  // Live(p,q) => f_q(X') <= f_p(X)
  void apply(const RankingArgument& argument) {
    const Annotation functions = cuts_.annotation(argument.functions, Sort::Int);
    for (const std::string& cut : argument.within) {
      if (!functions.contains(cuts_.find(cut))) {
        throw MalformedWitness("argument " + std::to_string(argument_) + " does not rank " + cut);
      }
    }
    for (Edge* edge : edges_within(cuts_.find(argument.within))) {
      const Term rank = functions.at(edge->p);
      const Term next_rank = instance(functions.at(edge->q), edge->after);
      claim("no-increase", "no live step raises the rank", *edge, {},
            Term::apply(Op::Le, {next_rank, rank}));
      edge->live = conjunction({edge->live, negation(falls(rank, next_rank))});
    }
  }

  // B_i,p(X) and Live(p,q) => OR over j < i of B_j,q(X')
  void apply(const BlockedArgument& argument) {
    std::vector<Annotation> layers;
    for (const TermMap& layer : argument.layers) {
      layers.push_back(cuts_.annotation(layer, Sort::Bool));
    }
    for (Edge* edge : edges_within(cuts_.find(argument.within))) {
      Values blocked_before;
      Values blocked_after;
      for (const Annotation& layer : layers) {
        blocked_before.push_back(term_at(layer, edge->p, false));
        if (layer.contains(edge->p)) {
          claim("layer",
                "every live step from layer " + std::to_string(blocked_before.size()) +
                    " leads to an earlier layer",
                *edge, blocked_before.back(), disjunction(blocked_after));
        }
        blocked_after.push_back(instance(term_at(layer, edge->q, false), edge->after));
      }
      edge->live = conjunction({edge->live, negation(disjunction(blocked_before)),
                                negation(disjunction(blocked_after))});
    }
  }

  void apply(const TransitionInvariantArgument& argument) {
    const CutSet within = cuts_.find(argument.within);
    const CutSet anchors = cuts_.find(argument.anchors.value_or(argument.within));
    const Annotation coverage = cuts_.annotation(argument.coverage, Sort::Bool);
    const std::map<Pair, Term> relation = relation_of(argument.disjuncts);
    for (const std::size_t anchor : anchors) {
      if (within.contains(anchor)) continue;
      reject("anchors", {cuts_.name(anchor)}, "an anchor is not in `within`");
    }
    for (const Edge* edge : edges_within(within)) {
      // Live(p,q) => C_p(X)
      claim("coverage", "every live step begins in a covered state", *edge, {},
            term_at(coverage, edge->p, true));
      // Live(p,q) => T(p,q)(X,X')
      if (anchors.contains(argument.closure == Closure::Left ? edge->q : edge->p)) {
        claim("base", "the transition invariant holds every live step", *edge, {},
              related(relation, {edge->p, edge->before}, {edge->q, edge->after}));
      }
      for (const std::size_t anchor : anchors) closure(relation, argument.closure, *edge, anchor);
    }
    for (std::size_t i = 0; i < argument.disjuncts.size(); ++i) {
      const Disjunct& disjunct = argument.disjuncts[i];
      if (disjunct.from == disjunct.to && anchors.contains(cuts_.find(disjunct.from))) {
        ranked(disjunct, "disjunct " + std::to_string(i + 1));
      }
    }
    for (const std::size_t anchor : anchors) {
      for (const std::size_t other : neighbours_[anchor]) {
        remove(anchor, other);
        remove(other, anchor);
      }
    }
  }

  // T(p,q), for the pairs that have a disjunct.
  [[nodiscard]] std::map<Pair, Term> relation_of(const std::vector<Disjunct>& disjuncts) const {
    std::map<Pair, Values> parts;
    for (const Disjunct& disjunct : disjuncts) {
      const std::size_t p = cuts_.find(disjunct.from);
      const std::size_t q = cuts_.find(disjunct.to);
      cuts_.require(disjunct.relation, Sort::Bool,
                    {{Role::Current, cuts_.arity(p)}, {Role::Next, cuts_.arity(q)}}, disjunct.from);
      parts[{p, q}].push_back(disjunct.relation);
    }
    std::map<Pair, Term> relation;
    for (const auto& [ends, terms] : parts) relation.emplace(ends, disjunction(terms));
    return relation;
  }

  static Term related(const std::map<Pair, Term>& relation, const State& from, const State& to) {
    const auto found = relation.find({from.location, to.location});
    if (found == relation.end()) return Term::boolean(false);
    return instance(found->second, from.values, to.values);
  }

  // Left:  Live(p,q)(X,X') and T(q,a)(X',A) => T(p,a)(X,A)
  // Right: T(a,p)(A,X) and Live(p,q)(X,X') => T(a,q)(A,X')
  void closure(const std::map<Pair, Term>& relation, Closure side, const Edge& edge,
               std::size_t anchor) {
    const bool left = side == Closure::Left;
    if (!relation.contains(left ? Pair{edge.q, anchor} : Pair{anchor, edge.p})) return;
    const State p{edge.p, edge.before};
    const State q{edge.q, edge.after};
    const State a{anchor, variables(Role::Next, cuts_.arity(anchor))};
    Obligation& added =
        claim("closure", "the transition invariant still holds with one more live step", edge,
              left ? related(relation, q, a) : related(relation, a, p),
              left ? related(relation, p, a) : related(relation, a, q));
    added.states.insert(left ? added.states.end() : added.states.begin(), a);
    added.locations.insert(left ? added.locations.end() : added.locations.begin(),
                           cuts_.name(anchor));
  }

  // relation(X,X') => f(X) >= 0 and f(X') < f(X)
  void ranked(const Disjunct& disjunct, const std::string& which) {
    if (!disjunct.ranking) {
      reject("has-ranking", {disjunct.from}, which + " returns to an anchor but has no ranking");
      return;
    }
    const std::size_t a = cuts_.find(disjunct.from);
    const Term& rank = *disjunct.ranking;
    cuts_.require(rank, Sort::Int, {{Role::Current, cuts_.arity(a)}}, disjunct.from);
    const Edge pair{a, a, disjunct.relation, variables(Role::Current, cuts_.arity(a)),
                    variables(Role::Next, cuts_.arity(a))};
    claim("ranked", "in " + which + " the rank is not negative and falls", pair, {},
          falls(rank, instance(rank, pair.after)));
  }

  void no_live_cycle() {
    for (const auto& [ends, edge] : edges_) {
      if (!is_on_cycle(edge)) continue;
      reject("no-live-cycle", {cuts_.name(edge.p), cuts_.name(edge.q)},
             "a live cycle through this edge remains after the last argument");
    }
  }

  const CutPoints& cuts_;
  std::vector<Obligation>& out_;
  Graph neighbours_;            // By any edge, live or not, in either direction.
  std::map<Pair, Edge> edges_;  // The live ones.
  std::vector<std::size_t> component_;
  bool stale_ = true;  // Edges have gone since `component_` was computed.
  std::size_t argument_ = 0;
};

}  // namespace

void add_termination(const CutPoints& cuts, const Witness& witness, std::vector<Obligation>& out) {
  Termination(cuts, out).check(witness);
}

}  // namespace haltcert::certifier
