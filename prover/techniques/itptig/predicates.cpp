#include "prover/techniques/itptig/predicates.hpp"

#include <algorithm>

#include "prover/logic/interpolation.hpp"
#include "prover/techniques/itptig/ranks.hpp"

namespace haltcert::itptig {
namespace {

// An inner loop that counts to 100 makes the first 100 paths through it infeasible. With the
// guards that clash left out, the first of them shows why the outer loop ends.
Path without_clashing_guards(Path path) {
  while (true) {
    Cube relation = identity_after(path.back());
    for (std::size_t i = path.size(); i-- > 0;) relation = prepend(path[i], relation);
    const Simplex simplex(relation);
    if (simplex.feasible()) return path;
    // The rows are the guard and the condition of each link in turn. The last guard row goes.
    Cube* guard = nullptr;
    std::size_t culprit = 0;
    std::size_t row = 0;
    for (Link& link : path) {
      for (std::size_t i = 0; i < link.guard.size(); ++i, ++row) {
        if (std::ranges::count(simplex.reason(), row) > 0) {
          guard = &link.guard;
          culprit = i;
        }
      }
      row += link.condition.size();
    }
    if (guard == nullptr) return path;
    guard->erase(guard->begin() + static_cast<std::ptrdiff_t>(culprit));
  }
}

Formula exits_of(const Cube& relation) {
  return negated(formula_of(domain_of(relation)));
}

}  // namespace

bool entails(const Bounds& stronger, const Bounds& weaker) {
  for (std::size_t i = 0; i < weaker.size(); ++i) {
    if (weaker[i] && (!stronger[i] || *stronger[i] > *weaker[i])) return false;
  }
  return true;
}

Predicates::Predicates(const Program& program, Component nodes, NodeId anchor)
    : program_(&program), nodes_(std::move(nodes)), anchor_(anchor) {
  for (const NodeId node : nodes_) constants_[node];
}

Bounds Predicates::abstract(NodeId node, Simplex& relation) const {
  Bounds bounds;
  for (const auto& [direction, constants] : constants_.at(node)) {
    const std::optional<Integer> least = relation.minimum(direction);
    const auto tightest = least ? constants.lower_bound(-*least) : constants.end();
    bounds.push_back(tightest == constants.end() ? std::nullopt : std::optional(*tightest));
  }
  return bounds;
}

Cube Predicates::cube_of(NodeId node, const Bounds& bounds) const {
  Cube cube;
  auto bound = bounds.begin();
  for (const auto& [direction, constants] : constants_.at(node)) {
    if (const std::optional<Integer>& constant = *bound++) cube.push_back({direction + *constant});
  }
  return cube;
}

Constraint Predicates::bound_of(const Linear& rank) const {
  return {rank + *constants_.at(anchor_).at(rank).rbegin()};
}

std::optional<Linear> Predicates::ranking_of(Simplex& relation) const {
  for (const Linear& rank : ranks_) {
    if (relation.implies(decrease_of(rank).term) && relation.implies(bound_of(rank).term)) {
      return rank + std::max(Integer(0), Integer(-relation.minimum(rank).value()));
    }
  }
  return std::nullopt;
}

bool Predicates::add(NodeId node, const Constraint& predicate) {
  if (predicate.term.is_constant()) return false;
  return constants_[node][predicate.term.without_constant()]
      .insert(predicate.term.constant())
      .second;
}

// A sequence of interpolants: what each rest of the path must keep, for the whole to imply `goal`.
bool Predicates::add_interpolants(const Path& path, Constraint goal) {
  const auto to_middle = [](Var var) { return is_current(var) ? middle(var) : var; };
  const auto back = [](Var var) { return is_middle(var) ? unprimed(var) : var; };
  bool learned = false;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Link& link = path[i - 1];
    Cube before = link.guard + link.condition + Cube{below_zero(goal.term)};
    for (const auto& [var, value] : link.transition->updates) {
      before.push_back({Linear::of(middle(var)) - value, true});
    }
    const std::optional<Constraint> interpolant =
        farkas_interpolant(renamed(relation_of(path, i), to_middle), before);
    if (!interpolant) break;
    goal = {interpolant->term.rename(back)};
    learned |= add(path[i].transition->from, goal);
  }
  return learned;
}

bool Predicates::add_rank(const Linear& rank, const Path& cycle) {
  Simplex relation(relation_of(cycle));
  const std::optional<Integer> least = relation.feasible() ? relation.minimum(rank) : std::nullopt;
  if (!least) return false;
  const Constraint decrease = decrease_of(rank);
  bool learned = false;
  if (std::ranges::find(ranks_, rank) == ranks_.end()) {
    learned = true;
    ranks_.push_back(rank);
    // Most inner loops leave an outer loop's rank alone, and need no interpolant to show it.
    for (const NodeId node : nodes_) {
      if (!is_over(rank, program_->nodes[node].variables)) continue;
      add(node, decrease);
      add(node, {decrease.term + Integer(1)});
    }
    add(anchor_, {rank - *least});
  }
  if (!relation.implies(bound_of(rank).term)) learned |= add(anchor_, {rank - *least});
  learned |= add_interpolants(cycle, bound_of(rank));
  if (relation.implies(decrease.term)) learned |= add_interpolants(cycle, decrease);
  return learned;
}

std::optional<Linear> Predicates::rank_for(const Path& cycle, const Cube& relation) const {
  // A rank that no turn raises survives every order of the turns.
  if (const std::vector<Path> turns = turns_of(cycle); turns.size() > 1) {
    std::vector<Cube> others;
    for (const Path& turn : turns) others.push_back(relation_of(turn));
    Simplex whole(relation);
    for (const Linear& rank : ranks_) {
      const Linear fall = decrease_of(rank).term;
      const auto keeps = [&](const Cube& turn) { return Simplex(turn).implies(fall + Integer(1)); };
      if (whole.implies(fall) && whole.minimum(rank) && std::ranges::all_of(others, keeps)) {
        return rank;
      }
    }
    if (std::optional<Linear> rank = find_rank(relation, others)) return rank;
  }
  Simplex whole(relation);
  for (const Linear& rank : ranks_) {
    if (whole.implies(decrease_of(rank).term) && whole.minimum(rank)) return rank;
  }
  // The relation is its own strongest interpolant: if it has no rank, no interpolant has one.
  std::optional<Linear> strongest = find_rank(relation);
  if (!strongest) return std::nullopt;
  for (const Linear& rank : rank_by_interpolation(relation, exits_of(relation)).ranked) {
    if (whole.implies(decrease_of(rank).term)) return rank;
  }
  return strongest;
}

bool Predicates::refine(const Path& cycle) {
  const Cube relation = relation_of(cycle);
  if (Simplex(relation).feasible()) {
    const std::optional<Linear> rank = rank_for(cycle, relation);
    return rank && add_rank(*rank, cycle);
  }
  if (turns_of(cycle).size() < cycle.size()) {
    const Path relaxed = without_clashing_guards(cycle);
    if (Simplex(relation_of(relaxed)).feasible() && refine(relaxed)) return true;
  }
  return add_interpolants(cycle, {Linear(-1)});
}

bool Predicates::refine_in_part(const Path& cycle) {
  constexpr std::size_t most_ranks = 8;
  const Cube relation = relation_of(cycle);
  if (turns_of(cycle).size() > 1 || !Simplex(relation).feasible()) return false;
  for (const Linear& term : rank_by_interpolation(relation, exits_of(relation)).partial) {
    if (ranks_.size() < most_ranks && Simplex(relation + Cube{decrease_of(term)}).feasible() &&
        add_rank(term, cycle)) {
      return true;
    }
  }
  return false;
}

}  // namespace haltcert::itptig
