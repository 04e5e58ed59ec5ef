#include "prover/techniques/recurrence/successors.hpp"

#include <algorithm>
#include <set>

#include "prover/logic/skolem.hpp"
#include "prover/logic/terms.hpp"
#include "prover/program/formulas.hpp"
#include "prover/techniques/recurrence/replay.hpp"

namespace haltcert::recurrence {
namespace {

constexpr std::size_t most_successors = 12;

// A path of rules that ends in the set.
struct Way {
  NodeId to;
  z3::expr_vector locals;
  PathFormula path;
};

bool needs_successors(NodeId node, const System& system, const Program& program,
                      const StateSet& recurrent) {
  bool has_products = is_nonlinear(recurrent.at(node));
  bool has_choice = false;
  for (const Transition& transition : program.transitions) {
    if (transition.from == node && recurrent.contains(transition.to)) {
      has_products = has_products || !transition.side_conditions.empty() ||
                     is_nonlinear(recurrent.at(transition.to));
      has_choice = has_choice || std::ranges::any_of(transition.rules, [&](std::size_t rule) {
                     return !system.rules[rule].locals.empty();
                   });
    }
  }
  return has_products && has_choice;
}

// With those that slicing removed.
std::vector<Var> arguments_at(NodeId node, const System& system, const Program& program) {
  std::vector<Var> arguments(system.locations[program.nodes[node].location].arity);
  for (std::size_t i = 0; i < arguments.size(); ++i) arguments[i] = Var::current(i);
  return arguments;
}

std::vector<Way> ways_from(NodeId node, const System& system, const Program& program,
                           const StateSet& recurrent) {
  Arguments start;
  for (const Var var : arguments_at(node, system, program)) start.push_back(constant(var));
  std::vector<Way> ways;
  std::set<std::vector<std::size_t>> paths;
  for (const Transition& transition : program.transitions) {
    if (transition.from != node || !recurrent.contains(transition.to) ||
        !paths.insert(transition.rules).second) {
      continue;
    }
    z3::expr_vector locals(smt());
    PathFormula path = path_formula(system, transition.rules, start, [&](Sort sort) {
      locals.push_back(fresh_of(sort));
      return locals.back();
    });
    path.condition = path.condition && formula_of(recurrent.at(transition.to),
                                                  [&](Var var) { return path.end.at(var.index); });
    ways.push_back({transition.to, locals, path});
  }
  return ways;
}

// A way out of the state, with its choices made.
std::optional<Way> resolved_way(const std::vector<Way>& ways, const Valuation& state) {
  z3::solver solver = make_solver(query_effort);
  solver.add(formula_of(state));
  for (Way way : ways) {
    if (const std::optional<z3::model> model = model_with(solver, way.path.condition)) {
      const z3::expr_vector choices = skolem_terms(way.path.condition, way.locals, *model);
      way.path.condition = replaced(way.path.condition, way.locals, choices);
      for (z3::expr& argument : way.path.end) {
        argument = replaced(argument, way.locals, choices).simplify();
      }
      return way;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<Successor> successors_at(NodeId node, const System& system, const Program& program,
                                     const StateSet& recurrent) {
  if (!needs_successors(node, system, program, recurrent)) return {};
  const std::vector<Way> ways = ways_from(node, system, program, recurrent);
  const std::vector<Var> arguments = arguments_at(node, system, program);
  z3::solver unserved = make_solver(query_effort);
  unserved.add(formula_of(recurrent.at(node)));
  std::vector<Successor> successors;
  z3::check_result answer = z3::unknown;
  while ((answer = unserved.check()) == z3::sat && successors.size() < most_successors) {
    const std::optional<Way> way = resolved_way(ways, state_in(unserved.get_model(), arguments));
    if (!way) return {};
    unserved.add(!way->path.condition);
    Successor& successor = successors.emplace_back(Successor{program.nodes[way->to].name, {}});
    for (const z3::expr& argument : way->path.end) {
      if (!fits_a_witness(successor.values.emplace_back(term_of(argument)))) return {};
    }
  }
  return answer == z3::unsat ? successors : std::vector<Successor>{};
}

}  // namespace haltcert::recurrence
