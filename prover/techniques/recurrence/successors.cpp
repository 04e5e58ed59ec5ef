#include "prover/techniques/recurrence/successors.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "prover/techniques/recurrence/choices.hpp"
#include "prover/techniques/recurrence/formulas.hpp"
#include "prover/techniques/recurrence/replay.hpp"

namespace haltcert::recurrence {
namespace {

constexpr std::size_t most_successors = 12;

// A path of rules that ends in the set.
struct Way {
  NodeId to;
  z3::expr_vector locals;
  Passage passage;
};

bool multiplies_variables(const Term& term) {
  return has_subterm(term, [](const Term& part) {
    const auto varies = [](const Term& factor) { return !free_variables(factor).empty(); };
    return part.op() == Op::Mul &&
           std::count_if(part.arguments().begin(), part.arguments().end(), varies) > 1;
  });
}

bool needs_successors(NodeId node, const System& system, const Program& program,
                      const StateSet& recurrent) {
  bool is_nonlinear = multiplies_variables(recurrent.at(node));
  bool has_choice = false;
  for (const Transition& transition : program.transitions) {
    if (transition.from == node && recurrent.contains(transition.to)) {
      is_nonlinear = is_nonlinear || !transition.residues.empty() ||
                     multiplies_variables(recurrent.at(transition.to));
      has_choice = has_choice || std::any_of(transition.rules.begin(), transition.rules.end(),
                                             [&](std::size_t rule) {
                                               return !system.rules[rule].locals.empty();
                                             });
    }
  }
  return is_nonlinear && has_choice;
}

std::vector<Way> ways_from(NodeId node, const System& system, const Program& program,
                           const StateSet& recurrent) {
  Arguments start;
  for (Var var = 0; var < system.locations[program.nodes[node].location].arity; ++var) {
    start.push_back(constant_for(var));
  }
  std::vector<Way> ways;
  std::set<std::vector<std::size_t>> paths;
  for (const Transition& transition : program.transitions) {
    if (transition.from != node || !recurrent.contains(transition.to) ||
        !paths.insert(transition.rules).second) {
      continue;
    }
    z3::expr_vector locals(smt());
    Passage passage = pass(system, transition.rules, start, [&](Sort sort) {
      locals.push_back(fresh_of(sort));
      return locals.back();
    });
    passage.condition = passage.condition && formula_of(recurrent.at(transition.to), [&](Var var) {
                          return passage.end.at(var);
                        });
    ways.push_back({transition.to, locals, passage});
  }
  return ways;
}

// A way out of the state, with its choices made.
std::optional<Way> resolved_way(const std::vector<Way>& ways, const Valuation& state) {
  z3::solver solver = make_solver(query_effort);
  solver.add(pinned_to(state));
  for (Way way : ways) {
    if (const std::optional<z3::model> model = model_with(solver, way.passage.condition)) {
      const z3::expr_vector choices = resolve_choices(way.passage.condition, way.locals, *model);
      way.passage.condition = replaced(way.passage.condition, way.locals, choices);
      for (z3::expr& argument : way.passage.end) {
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
  std::vector<Var> arguments(system.locations[program.nodes[node].location].arity);
  std::iota(arguments.begin(), arguments.end(), 0);
  z3::solver unserved = make_solver(query_effort);
  unserved.add(formula_of(recurrent.at(node)));
  std::vector<Successor> successors;
  z3::check_result answer = z3::unknown;
  while ((answer = unserved.check()) == z3::sat && successors.size() < most_successors) {
    const std::optional<Way> way = resolved_way(ways, values_in(unserved.get_model(), arguments));
    if (!way) return {};
    unserved.add(!way->passage.condition);
    Successor& successor = successors.emplace_back(Successor{program.nodes[way->to].name, {}});
    for (const z3::expr& argument : way->passage.end) {
      if (!fits_a_witness(successor.values.emplace_back(term_of(argument)))) return {};
    }
  }
  return answer == z3::unsat ? successors : std::vector<Successor>{};
}

}  // namespace haltcert::recurrence
