#include "prover/techniques/recurrence/unrolling.hpp"

#include <algorithm>

namespace haltcert::recurrence {

Unrolling::Unrolling(const Program& program, const MoveGraph& graph, const Moves& loops,
                     unsigned effort)
    : program_(program),
      graph_(graph),
      leaving_(graph.leaving),
      solver_(make_solver(effort)),
      layers_(1),
      marked_node_(fresh_int("node")),
      passed_marked_state_(smt().bool_val(false)) {
  for (const MovePtr& loop : loops) leaving_[loop->relation.from].push_back(loop);
  layers_.front().at.emplace(Program::entry, smt().bool_val(true));
}

z3::expr Unrolling::value_in(Layer& layer, Var var) {
  auto found = layer.values.find(var);
  if (found == layer.values.end()) found = layer.values.emplace(var, fresh_int()).first;
  return found->second;
}

// All moves of a layer share their locals, since a run takes only one of them.
z3::expr Unrolling::step(const Move& move, Layer& from, Layer& to) {
  const Z3Variables before = [&](Var var) { return value_in(from, var); };
  z3::expr_vector parts(smt());
  parts.push_back(from.at.at(move.relation.from));
  parts.push_back(condition_of(move.relation, before));
  for (const auto& [var, update] : move.relation.updates) {
    parts.push_back(value_in(to, var) == to_z3(update, before));
  }
  return z3::mk_and(parts);
}

z3::expr Unrolling::is_at_marked_state(Layer& layer) {
  z3::expr_vector cases(smt());
  for (const auto& [node, here] : layer.at) {
    if (graph_.distance[node] == 0) {
      z3::expr_vector parts(smt());
      parts.push_back(here && marked_node_ == static_cast<int>(node));
      for (const Var var : program_.nodes[node].variables) {
        parts.push_back(value_in(layer, var) == value_in(marked_, var));
      }
      cases.push_back(z3::mk_and(parts));
    }
  }
  return z3::mk_or(cases);
}

bool Unrolling::deepen() {
  Layer& last = layers_.back();
  Layer next;
  std::map<NodeId, z3::expr_vector> arrivals;
  for (const auto& [node, here] : last.at) {
    for (const MovePtr& move : leaving_[node]) {
      const z3::expr taken = next.taken.emplace_back(move, fresh_bool("move")).second;
      solver_.add(z3::implies(taken, step(*move, last, next)));
      arrivals.try_emplace(move->relation.to, smt()).first->second.push_back(taken);
    }
  }
  // One node at a time, or a repetition could pair the states of two different runs.
  z3::expr is_elsewhere = smt().bool_val(false);
  for (const auto& [node, moves] : arrivals) {
    const z3::expr here = next.at.emplace(node, fresh_bool("at")).first->second;
    solver_.add(z3::implies(here, z3::mk_or(moves) && !is_elsewhere));
    is_elsewhere = is_elsewhere || here;
  }
  passed_marked_state_ = passed_marked_state_ || is_at_marked_state(last);
  layers_.push_back(std::move(next));
  return !arrivals.empty();
}

std::optional<ConcretePath> Unrolling::path_into(const StateSet& targets) {
  Layer& last = layers_.back();
  z3::expr_vector cases(smt());
  for (const auto& [node, here] : last.at) {
    if (const auto target = targets.find(node); target != targets.end()) {
      cases.push_back(here &&
                      formula_of(target->second, [&](Var var) { return value_in(last, var); }));
    }
  }
  return cases.empty() ? std::nullopt : path_with(z3::mk_or(cases));
}

std::optional<ConcretePath> Unrolling::path_with_repetition() {
  return path_with(passed_marked_state_ && is_at_marked_state(layers_.back()));
}

// The goal is an assumption, so that the solver keeps what it learns.
std::optional<ConcretePath> Unrolling::path_with(const z3::expr& goal) {
  z3::expr_vector assumptions(smt());
  assumptions.push_back(fresh_bool("goal"));
  solver_.add(z3::implies(assumptions.back(), goal));
  if (solver_.check(assumptions) != z3::sat) {
    solver_.add(!assumptions.back());
    return std::nullopt;
  }
  const z3::model model = solver_.get_model();
  const auto holds = [&](const auto& entry) { return model.eval(entry.second, true).is_true(); };
  NodeId node = std::find_if(layers_.back().at.begin(), layers_.back().at.end(), holds)->first;
  ConcretePath path;
  for (std::size_t depth = layers_.size() - 1; depth > 0; --depth) {
    Layer& layer = layers_[depth];
    const MovePtr& move = std::find_if(layer.taken.begin(), layer.taken.end(), [&](auto& entry) {
                            return entry.first->relation.to == node && holds(entry);
                          })->first;
    const Z3Variables value = [&](Var var) { return value_in(layer, var); };
    path.push_back({move, {node, state_in(model, program_.nodes[node].variables, value)}});
    node = move->relation.from;
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace haltcert::recurrence
