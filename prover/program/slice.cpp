#include "prover/program/slice.hpp"

#include <functional>
#include <set>

namespace haltcert {
namespace {

// Follows each variable that is needed at a vertex back through the arcs that lead there.
class ConeOfInfluence {
 public:
  explicit ConeOfInfluence(std::size_t vertices) : needed_(vertices), arcs_into_(vertices) {}

  void add_arc(std::size_t arc, std::size_t to) { arcs_into_[to].push_back(arc); }

  void need(std::size_t vertex, Var var) {
    if (is_current(var) && needed_[vertex].insert(var).second) pending_.emplace_back(vertex, var);
  }

  std::vector<std::vector<Var>> close(const std::function<void(std::size_t arc, Var)>& pull_back) {
    while (!pending_.empty()) {
      const auto [vertex, var] = pending_.back();
      pending_.pop_back();
      for (const std::size_t arc : arcs_into_[vertex]) pull_back(arc, var);
    }
    std::vector<std::vector<Var>> lists;
    lists.reserve(needed_.size());
    for (const std::set<Var>& variables : needed_) {
      lists.emplace_back(variables.begin(), variables.end());
    }
    return lists;
  }

 private:
  std::vector<std::set<Var>> needed_;
  std::vector<std::vector<std::size_t>> arcs_into_;
  std::vector<std::pair<std::size_t, Var>> pending_;
};

// True if an update was dropped.
bool drop_unneeded_updates(Program& program) {
  auto needed = cone_of_influence(program, live_positions(program));
  bool changed = false;
  for (Transition& transition : program.transitions) {
    const std::vector<Var>& kept = needed[transition.to];
    if (std::erase_if(transition.updates, [&](const auto& update) {
          return !std::ranges::binary_search(kept, update.first);
        }) > 0) {
      simplify(transition);
      changed = true;
    }
  }
  for (NodeId node = 0; node < program.nodes.size(); ++node) {
    program.nodes[node].variables = std::move(needed[node]);
  }
  return changed;
}

}  // namespace

std::vector<std::vector<Var>> relevant_arguments(const System& system) {
  ConeOfInfluence needs(system.locations.size());
  const auto need_all = [&](std::size_t location, const Term& term) {
    for (const Term& variable :
         term.op() == Op::Variable ? std::vector{term} : free_variables(term)) {
      if (variable.as_variable().role == Role::Current) {
        needs.need(location, var_of(variable.as_variable()));
      }
    }
  };
  for (std::size_t i = 0; i < system.rules.size(); ++i) {
    const Rule& rule = system.rules[i];
    needs.add_arc(i, rule.to);
    need_all(rule.from, rule.guard);
    need_all(rule.from, rule.exact);
  }
  return needs.close([&](std::size_t arc, Var var) {
    need_all(system.rules[arc].from, system.rules[arc].updates[var.index]);
  });
}

std::vector<std::vector<Var>> cone_of_influence(const Program& program,
                                                const std::vector<std::size_t>& positions) {
  ConeOfInfluence needs(program.nodes.size());
  const auto need_all = [&](NodeId node, const Linear& term) {
    for (const auto& [var, coefficient] : term.monomials()) needs.need(node, var);
  };
  for (const std::size_t i : positions) {
    const Transition& transition = program.transitions[i];
    needs.add_arc(i, transition.to);
    for (const Constraint& constraint : transition.guard) {
      need_all(transition.from, constraint.term);
    }
    for (const SideCondition& side : transition.side_conditions) {
      for (const Linear& argument : side.arguments) need_all(transition.from, argument);
    }
  }
  return needs.close([&](std::size_t arc, Var var) {
    need_all(program.transitions[arc].from, program.transitions[arc].updates.at(var));
  });
}

void slice(Program& program) {
  while (drop_unneeded_updates(program)) {
  }
}

}  // namespace haltcert
