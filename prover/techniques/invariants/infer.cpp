// Abstract interpretation over template polyhedra whose templates grow: each join adds the faces of
// the affine hull and the terms of guards, and widening lowers a bound to the next threshold.
#include "prover/techniques/invariants/infer.hpp"

#include <algorithm>
#include <numeric>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/logic/simplex.hpp"
#include "prover/program/products.hpp"
#include "prover/techniques/invariants/directions.hpp"
#include "support/graph.hpp"

namespace haltcert {
namespace {

constexpr int exact_falls = 1;         // A bound falls this often to its true value,
constexpr int most_falls = 5;          // then to thresholds, and in the end it goes.
constexpr int joins_with_guesses = 3;  // Later joins in a loop add no terms, except equalities.
constexpr int most_affine_joins = 30;
constexpr std::size_t most_octagon_variables = 12;
constexpr std::size_t most_hull_variables = 7;
constexpr std::size_t longest_basic_guess = 3;  // In variables.
// How many bounds a node may have beyond the two for each variable.
constexpr std::size_t basic_room = 40;
constexpr std::size_t relational_room = 300;

struct Bound {
  Integer least;
  int falls = 0;
};

// What is known at one node so far.
struct Bounds {
  bool reached = false;
  std::map<Linear, Bound> of;
  Directions tried;
  int joins = 0;

  [[nodiscard]] Cube cube() const {
    Cube result = reached ? Cube() : Cube{{Linear(-1)}};
    for (const auto& [direction, bound] : of) result.push_back({direction - bound.least});
    normalise(result);
    return result;
  }
};

// The fixpoint for one strongly connected part of the program, all before it being done.
class Fixpoint {
 public:
  Fixpoint(const Program& program, const std::vector<NodeId>& nodes,
           const std::vector<std::vector<const Transition*>>& into, Precision precision)
      : program_(program), into_(into), precision_(precision) {
    for (const NodeId node : nodes) bounds_[node];
    for (const NodeId node : nodes) {
      for (const Transition* transition : into[node]) {
        (bounds_.contains(transition->from) ? inner_ : entering_).push_back(transition);
      }
    }
    collect_guesses();
  }

  bool run(const Budget& budget) {
    for (const Transition* transition : entering_) follow(*transition, false);
    while (!changed_.empty()) {
      const NodeId node = changed_.extract(changed_.begin()).value();
      for (const Transition* transition : inner_) {
        if (transition->from == node) follow(*transition, true);
      }
      if (budget.spent()) return false;
    }
    for (auto& [node, bounds] : bounds_) {
      if (bounds.reached && !inner_.empty() && !budget.spent()) narrow(node, bounds);
    }
    return true;
  }

  [[nodiscard]] Cube at(NodeId node) const { return bounds_.at(node).cube(); }

 private:
  void collect_guesses() {
    for (const Transition* transition : inner_) {
      const Cube after = image(transition->guard, *transition).value_or(Cube());
      for (const Linear& term : inequalities(enabling_condition(*transition) + after)) {
        if (term.monomials().size() <= longest_basic_guess || precision_ == Precision::Relational) {
          add_directions(guesses_, {{term, true}});
        }
        thresholds_[term.without_constant()].insert(-term.constant());
        thresholds_[-term.without_constant()].insert(term.constant() + 1);
      }
      if (precision_ == Precision::Relational) add_conserved(guesses_, *transition);
    }
  }

  [[nodiscard]] Cube before(const Transition& transition) const {
    Cube known = program_.nodes[transition.from].invariant;
    if (bounds_.contains(transition.from)) known = std::move(known) + at(transition.from);
    if (transition.side_conditions.empty()) {
      known = std::move(known) + transition.guard;
    } else {
      Transition bounded = transition;
      bound_products(bounded, known);
      known = std::move(known) + bounded.guard;
    }
    normalise(known);
    return known;
  }

  void follow(const Transition& transition, bool widen) {
    const Cube premise = before(transition);
    Simplex step(premise);
    Bounds& bounds = bounds_[transition.to];
    const auto kept = [&](const auto& entry) {
      return step.implies(entry.first.substitute(transition.updates) - entry.second.least);
    };
    if (!step.feasible() || (bounds.reached && std::ranges::all_of(bounds.of, kept))) {
      return;
    }
    if (bounds.reached) {
      add_terms(bounds, transition, premise);
      bounds.joins += widen ? 1 : 0;
      lower_bounds(bounds, transition, step, widen);
    } else if (const std::optional<Cube> after = image(premise, transition)) {
      bounds.reached = true;
      for (const Linear& term : inequalities(*after)) {
        bounds.of[term.without_constant()] = {-term.constant()};
      }
    } else {
      return;
    }
    changed_.insert(transition.to);
  }

  [[nodiscard]] Directions terms_to_try(const Cube& known, const Transition& transition,
                                        const Cube& premise, bool guess) const {
    const Cube after = image(premise, transition).value_or(Cube());
    Directions directions;
    add_directions(directions, hull_faces(known, after, true));
    if (!guess) return directions;
    const std::vector<Var>& variables = program_.nodes[transition.to].variables;
    add_directions(directions, after);
    for (const Var var : variables) add_directions(directions, {{Linear::of(var), true}});
    std::ranges::copy_if(guesses_, std::inserter(directions, directions.end()),
                         [&](const Linear& term) { return is_over(term, variables); });
    if (precision_ == Precision::Relational && variables.size() <= most_octagon_variables) {
      add_octagon(directions, variables);
    }
    if (precision_ == Precision::Relational && variables.size() <= most_hull_variables) {
      Cube lean = known;
      drop_redundant(lean);
      Cube lean_after = after;
      drop_redundant(lean_after);
      add_directions(directions, hull_faces(lean, lean_after, false));
    }
    return directions;
  }

  // States more of what holds already, so that it can outlive the join.
  void add_terms(Bounds& bounds, const Transition& transition, const Cube& premise) const {
    if (bounds.joins >= most_affine_joins) return;
    const Cube known = bounds.cube();
    Simplex so_far(known);
    const std::size_t room = precision_ == Precision::Basic ? basic_room : relational_room;
    const bool guess = bounds.joins < joins_with_guesses &&
                       bounds.of.size() < 2 * transition.updates.size() + room;
    for (const Linear& direction : terms_to_try(known, transition, premise, guess)) {
      bounds.tried.insert(direction);
      if (so_far.feasible() && !bounds.of.contains(direction)) {
        if (const std::optional<Integer> least = so_far.minimum(direction)) {
          bounds.of[direction] = {*least};
        }
      }
    }
  }

  void lower_bounds(Bounds& bounds, const Transition& transition, Simplex& step, bool widen) const {
    for (auto entry = bounds.of.begin(); entry != bounds.of.end();) {
      auto& [direction, bound] = *entry;
      std::optional<Integer> least = step.minimum(direction.substitute(transition.updates));
      if (least && *least < bound.least && widen && ++bound.falls > exact_falls) {
        least = bound.falls > most_falls ? std::nullopt : threshold_below(direction, *least);
      }
      if (least) bound.least = std::min(bound.least, *least);
      entry = least ? std::next(entry) : bounds.of.erase(entry);
    }
  }

  [[nodiscard]] std::optional<Integer> threshold_below(const Linear& direction,
                                                       const Integer& value) const {
    std::set<Integer> levels{-1, 0, 1};
    if (const auto found = thresholds_.find(direction); found != thresholds_.end()) {
      levels.insert(found->second.begin(), found->second.end());
    }
    const auto above = levels.upper_bound(value);
    return above == levels.begin() ? std::nullopt : std::optional(*std::prev(above));
  }

  // What holds after every transition into the node holds there, though widening lost it.
  void narrow(NodeId node, Bounds& bounds) const {
    std::map<Linear, std::optional<Integer>> lowest;
    for (const Linear& direction : bounds.tried) lowest[direction];
    for (const Transition* transition : into_[node]) {
      Simplex step(before(*transition));
      for (auto entry = lowest.begin(); step.feasible() && entry != lowest.end();) {
        const auto least = step.minimum(entry->first.substitute(transition->updates));
        if (least && (!entry->second || *least < *entry->second)) entry->second = least;
        entry = least ? std::next(entry) : lowest.erase(entry);
      }
    }
    for (const auto& [direction, least] : lowest) {
      if (least) {
        Bound& bound = bounds.of.try_emplace(direction, Bound{*least}).first->second;
        bound.least = std::max(bound.least, *least);
      }
    }
  }

  const Program& program_;
  const std::vector<std::vector<const Transition*>>& into_;
  Precision precision_;
  std::vector<const Transition*> entering_;
  std::vector<const Transition*> inner_;
  std::map<NodeId, Bounds> bounds_;
  std::set<NodeId> changed_;
  Directions guesses_;
  std::map<Linear, std::set<Integer>> thresholds_;
};

std::set<NodeId> nodes_before_live_cycles(const Program& program) {
  Graph backwards(program.nodes.size());
  for (const Transition& transition : program.transitions) {
    backwards[transition.to].push_back(transition.from);
  }
  std::vector<NodeId> roots;
  for (const Component& component : live_components(program)) roots.push_back(component.front());
  const std::vector<NodeId> order = depth_first(backwards, roots).order;
  return {order.begin(), order.end()};
}

Claims retire_infeasible(Program& program) {
  Claims claims;
  for (std::size_t i = 0; i < program.transitions.size(); ++i) {
    Transition& transition = program.transitions[i];
    bound_products(transition, program.nodes[transition.from].invariant);
    if (transition.live && !is_feasible(premise(program, transition))) {
      transition.live = false;
      claims.push_back({i, {}});
    }
  }
  return claims;
}

}  // namespace

Claims infer_invariants(Program& program, Precision precision, const Budget& budget) {
  Graph graph(program.nodes.size());
  std::vector<std::vector<const Transition*>> into(program.nodes.size());
  for (const Transition& transition : program.transitions) {
    graph[transition.from].push_back(transition.to);
    into[transition.to].push_back(&transition);
  }
  const std::set<NodeId> wanted = nodes_before_live_cycles(program);
  for (const std::vector<NodeId>& part : strong_components(graph)) {
    if (part.front() == Program::entry || !wanted.contains(part.front())) continue;
    Fixpoint fixpoint(program, part, into, precision);
    if (!fixpoint.run(budget)) break;
    for (const NodeId node : part) {
      Cube& invariant = program.nodes[node].invariant;
      invariant = std::move(invariant) + fixpoint.at(node);
      normalise(invariant);
      // Long constraints go last, and so are the first to be dropped.
      std::ranges::stable_sort(invariant, [](const auto& left, const auto& right) {
        return left.term.monomials().size() < right.term.monomials().size();
      });
      drop_redundant(invariant);
    }
  }
  return retire_infeasible(program);
}

}  // namespace haltcert
