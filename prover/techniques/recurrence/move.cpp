#include "prover/techniques/recurrence/move.hpp"

#include <algorithm>
#include <deque>
#include <limits>

#include "prover/program/formulas.hpp"

namespace haltcert::recurrence {
namespace {

constexpr std::size_t out_of_reach = std::numeric_limits<std::size_t>::max();

std::vector<std::size_t> distances_to(const Program& program, const Component& component) {
  std::vector<std::vector<NodeId>> sources(program.nodes.size());
  for (const Transition& transition : program.transitions) {
    if (transition.exact) sources[transition.to].push_back(transition.from);
  }
  std::vector<std::size_t> distance(program.nodes.size(), out_of_reach);
  for (const NodeId node : component) distance[node] = 0;
  for (std::deque<NodeId> queue(component.begin(), component.end()); !queue.empty();
       queue.pop_front()) {
    for (const NodeId source : sources[queue.front()]) {
      if (distance[source] == out_of_reach) {
        distance[source] = distance[queue.front()] + 1;
        queue.push_back(source);
      }
    }
  }
  return distance;
}

bool leads(z3::solver& solver, const Transition& transition, const State& from, const State& to) {
  if (!transition.exact || transition.from != from.node || transition.to != to.node) return false;
  Transition step = transition;
  for (const auto& [var, value] : to.values) {
    if (const auto update = step.updates.find(var); update != step.updates.end()) {
      step.guard.push_back({update->second - value, true});
    }
  }
  step.guard = substitute(step.guard, substitution_of(from.values));
  return normalise(step.guard) &&
         ((step.guard.empty() && step.side_conditions.empty()) ||
          model_with(solver, condition_of(step) && formula_of(from.values)));
}

}  // namespace

MoveGraph::MoveGraph(const Program& program, const Component& component)
    : leaving(program.nodes.size()), distance(distances_to(program, component)) {
  for (const Transition& transition : program.transitions) {
    if (transition.exact && distance[transition.to] != out_of_reach) {
      leaving[transition.from].push_back(std::make_shared<Move>(Move{transition}));
    }
  }
}

bool MoveGraph::may_recur(const Move& move) const {
  return move.relation.live && distance[move.relation.from] == 0 && distance[move.relation.to] == 0;
}

std::optional<Transition> chain(const Moves& moves) {
  std::optional<Transition> chained = moves.front()->relation;
  for (std::size_t i = 1; chained && i < moves.size(); ++i) {
    chained = compose(*chained, moves[i]->relation);
  }
  return chained;
}

MovePtr accelerate(Moves body, const Transition& turn, const Stride& stride) {
  Transition loop = turn;
  loop.rules.clear();
  loop.live = std::ranges::all_of(body, [](const MovePtr& move) { return move->relation.live; });
  const Linear turns = Linear::of(loop.add_local());
  Substitution last_turn;
  for (const auto& [var, speed] : stride) {
    last_turn.emplace(var, Linear::of(var) + (turns - 1) * speed);
  }
  loop.guard = loop.guard + substitute(turn.guard, last_turn);
  loop.guard.push_back({turns - 1});
  for (auto& [var, update] : loop.updates) {
    loop.guard.push_back({update - Linear::of(var) - stride.at(var), true});
    update = Linear::of(var) + turns * stride.at(var);
  }
  if (!simplify(loop)) return nullptr;
  return std::make_shared<Move>(Move{std::move(loop), std::move(body), stride});
}

Integer turns_between(const Move& loop, const Valuation& from, const Valuation& to) {
  for (const auto& [var, value] : from) {
    if (const Integer& speed = loop.stride.at(var); speed != 0) {
      return (to.at(var) - value) / speed;
    }
  }
  return 1;
}

std::optional<ConcretePath> retrace(const Program& program, const Run& run, ConcretePath path) {
  z3::solver solver = make_solver(query_effort);
  State here = path.empty() ? State{Program::entry, {}} : path.back().to;
  for (const State& state : run) {
    if (state.node == Program::entry) continue;
    const auto taken = std::ranges::find_if(program.transitions, [&](const Transition& transition) {
      return leads(solver, transition, here, state);
    });
    if (taken == program.transitions.end()) return std::nullopt;
    path.push_back({std::make_shared<Move>(Move{*taken}), state});
    here = state;
  }
  return path;
}

}  // namespace haltcert::recurrence
