#include "prover/techniques/ranking/techniques.hpp"

#include <set>

#include "prover/techniques/ranking/descent.hpp"
#include "prover/techniques/ranking/view.hpp"

namespace haltcert {
namespace {

// The program with no live transitions but those of the component.
Program focus(const Task& task) {
  Program program = task.program;
  for (Transition& transition : program.transitions) transition.live = false;
  for (const std::size_t position : transitions_within(task.program, task.component)) {
    program.transitions[position].live = true;
  }
  return program;
}

Witness witness_of(const Task& task, const Descent& descent) {
  const auto name = [&](NodeId node) { return task.program.nodes[node].name; };
  Witness witness;
  for (const auto& [node, term] : descent.invariant) witness.invariant[name(node)] = term;
  for (const StateSet& functions : descent.rankings) {
    RankingArgument ranking{names_of(task.program, task.component), {}};
    for (const NodeId node : task.component) {
      ranking.functions[name(node)] =
          functions.contains(node) ? functions.at(node) : Term::numeral(0);
    }
    witness.arguments.emplace_back(std::move(ranking));
  }
  std::set<std::pair<std::string, std::string>> edges;
  for (const std::size_t position : transitions_within(task.program, task.component)) {
    const Transition& transition = task.program.transitions[position];
    edges.emplace(name(transition.from), name(transition.to));
  }
  witness.arguments.emplace_back(EmptyArgument{{edges.begin(), edges.end()}});
  return witness;
}

Finding follow_plan(const Task& task, const DescentPlan& plan) {
  const std::optional<Descent> descent = find_descent(focus(task), plan);
  return descent ? Finding(witness_of(task, *descent)) : std::nullopt;
}

Finding follow_plan(const Task& task, const View& view, const DescentPlan& plan) {
  std::optional<Descent> descent = find_descent(view.program, plan);
  if (!descent) return std::nullopt;
  descent->invariant = view.lift(descent->invariant, Term::boolean(true));
  for (StateSet& ranking : descent->rankings) ranking = view.lift(ranking, Term::numeral(0));
  return witness_of(task, *descent);
}

// The plans for a view, which is already larger than the program.
Finding rank_view(const Task& task, const View& view) {
  Finding finding = follow_plan(task, view, {Precision::Basic, {4, 2'000'000}});
  const std::vector<PredicateKind> kinds{PredicateKind::Guards, PredicateKind::Signs};
  return finding
             ? finding
             : follow_plan(task, view, {Precision::Relational, {3, 2'000'000}, {kinds}, 6, 200});
}

}  // namespace

Finding polynomial_ranking(const Task& task) {
  const std::optional<View> view = with_monomials(focus(task), task.component);
  return view ? rank_view(task, *view) : std::nullopt;
}

Finding remainder_ranking(const Task& task) {
  const Program program = focus(task);
  for (const Congruence& congruence : find_congruences(program)) {
    if (Finding finding = rank_view(task, by_remainders(program, congruence))) return finding;
  }
  return std::nullopt;
}

Finding multiphase_ranking(const Task& task) {
  Finding finding = follow_plan(task, {Precision::Basic, {1}});
  return finding ? finding : follow_plan(task, {Precision::Relational, {5}});
}

Finding case_split_ranking(const Task& task) {
  using enum PredicateKind;
  const std::vector<std::vector<std::vector<PredicateKind>>> splits{
      {{Guards}, {Guards}},
      {{Trends, Guards}, {Trends, Guards}},
      {{AllGuards, Arrivals}, {Guards}},
      {{Comparisons, Guards}, {Guards}},
      {{Signs}, {Guards}},
      {{Guards}, {Guards}, {Guards}, {Guards}, {Guards}},
  };
  const std::vector<DescentPlan> sizes{{Precision::Basic, {1, 300'000}, {}, 4, 150},
                                       {Precision::Basic, {2, 1'000'000}, {}, 12, 500},
                                       {Precision::Relational, {3, 5'000'000}, {}, 32, 2000}};
  for (DescentPlan plan : sizes) {
    for (const auto& rounds : splits) {
      plan.splits = rounds;
      if (Finding finding = follow_plan(task, plan)) return finding;
    }
  }
  return std::nullopt;
}

}  // namespace haltcert
