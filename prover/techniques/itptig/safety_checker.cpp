#include "prover/techniques/itptig/safety_checker.hpp"

#include <algorithm>

#include "prover/logic/projection.hpp"
#include "prover/techniques/safety/engine.hpp"

namespace haltcert::itptig {
namespace {

constexpr unsigned first_effort = 100;
// Each round adds this fraction of the effort, or doubles it if a check ran out.
constexpr unsigned effort_divisor = 8;
constexpr unsigned most_effort = 100'000'000;

// Values with which the path from the entry node ends in one of the states.
std::optional<Run> run_along(const Transitions& path, const Formula& last_states) {
  std::vector<std::map<Var, Var>> copies(1);
  Formulas parts;
  for (const Transition* transition : path) {
    std::map<Var, Var> after;
    for (const auto& [var, value] : transition->updates) after[var] = fresh_variable();
    const Renaming name = with_fresh_locals(
        [&](Var var) { return is_primed(var) ? after.at(unprimed(var)) : copies.back().at(var); });
    parts.push_back(formula_of(renamed(haltcert::relation_of(*transition), name)));
    copies.push_back(after);
  }
  parts.push_back(renamed(last_states, [&](Var var) { return copies.back().at(var); }));
  const std::optional<z3::model> model = Query(all_of(parts)).solve();
  if (!model) return std::nullopt;
  Run run;
  for (std::size_t i = 0; i < path.size(); ++i) {
    run.push_back({path[i]->to, {}});
    for (const auto& [var, copy] : copies[i + 1]) {
      run.back().values[var] = integer_in(*model, constant(copy));
    }
  }
  return run;
}

}  // namespace

std::vector<Place> places_of(const Formulas& states) {
  std::vector<Place> places;
  for (NodeId node = 0; node < states.size(); ++node) {
    if (!states[node].is_false()) places.push_back({node, states[node]});
  }
  return places;
}

SafetyChecker::SafetyChecker(const Program& program, SafetyEngineKind engine)
    : program_(program),
      engine_(engine),
      invariant_(program.nodes.size(), truth(true)),
      effort_(first_effort) {}

Formula SafetyChecker::known_at(NodeId node) const {
  return all_of({formula_of(program_.nodes[node].invariant), invariant_[node]});
}

void SafetyChecker::try_harder() {
  effort_ = std::min(most_effort, effort_ + effort_ / (effort_was_short_ ? 1 : effort_divisor));
  effort_was_short_ = false;
}

Safety SafetyChecker::solve(const Problem& problem, const Formulas& cut,
                            const std::vector<Place>& targets, unsigned effort) {
  safety::Problem graph = safety::problem_over(program_);
  std::vector<Transitions> paths;
  const auto add_edge = [&](NodeId from, const Transitions& path, const Formula& relation) {
    const NodeId to = path.back()->to;
    graph.edges.push_back({from, to, all_of({relation, primed(negated(cut[to]))})});
    paths.push_back(path);
  };
  const auto known = [&](NodeId node) { return problem.is_root() ? known_at(node) : truth(true); };
  if (problem.is_root()) {
    for (const Transition& t : program_.transitions) {
      add_edge(t.from, {&t}, all_of({known(t.from), formula_of(haltcert::relation_of(t))}));
    }
  } else {
    add_edge(Program::entry, problem.start->stem, primed(problem.start->place.states));
    for (const Step& step : problem.steps) {
      add_edge(step.from(), step.transitions, formula_of(step.relation));
    }
  }
  for (const auto& [node, states] : targets) {
    graph.edges.push_back({node, graph.error(), all_of({known(node), states})});
  }

  safety::Answer answer = safety::solve(graph, engine_, effort);
  if (answer.invariant) answer.invariant->pop_back();
  effort_was_short_ |= problem.is_root() && !answer.trace && !answer.invariant;
  if (!answer.trace) return {std::nullopt, answer.invariant};
  Trace trace{answer.trace->states, {}, {}, answer.trace->edges.back() - paths.size()};
  for (const std::size_t edge : answer.trace->edges) {
    trace.relations.push_back(graph.edges[edge].relation);
    if (edge < paths.size()) {
      trace.transitions.insert(trace.transitions.end(), paths[edge].begin(), paths[edge].end());
    }
  }
  if (problem.is_root()) runs_.push_back(trace.states);
  return {trace, std::nullopt};
}

Safety SafetyChecker::check_sink(const Problem& problem) {
  std::vector<Place> targets = places_of(problem.sink);
  for (Place& target : targets) {
    target.states = all_of({target.states, negated(problem.cut[target.node])});
  }
  return solve(problem, problem.cut, targets, effort_);
}

Safety SafetyChecker::check(const Problem& problem, std::vector<Place> targets) {
  for (Place& target : targets) {
    target.states = all_of({target.states, negated(problem.blocked[target.node])});
  }
  if (!problem.is_root()) return solve(problem, problem.cut, targets, effort_);
  // Blocked states lead only to blocked ones, so cutting them out of Tr would change nothing here,
  // and leaving them in gives an invariant of the program itself.
  Safety safety = solve(problem, Formulas(invariant_.size(), truth(false)), targets, 2 * effort_);
  for (NodeId node = 0; safety.invariant && node < invariant_.size(); ++node) {
    invariant_[node] = all_of({invariant_[node], (*safety.invariant)[node]});
  }
  return safety;
}

std::optional<Run> SafetyChecker::known_run_into(const Problem& problem,
                                                 const Formulas& states) const {
  if (!problem.is_root()) {
    const Place& start = problem.start->place;
    return run_along(problem.start->stem, all_of({start.states, states[start.node]}));
  }
  for (const Run& run : runs_) {
    const auto inside = std::ranges::find_if(run, [&](const State& state) {
      return !states[state.node].is_false() && holds_at(states[state.node], state.values);
    });
    if (inside != run.end()) return Run(run.begin(), inside + 1);
  }
  return std::nullopt;
}

std::optional<Run> SafetyChecker::run_into(const Problem& problem, const Formulas& states) {
  if (std::optional<Run> run = known_run_into(problem, states); run || !problem.is_root()) {
    return run;
  }
  const Safety safety = check(problem, places_of(states));
  return safety.trace ? std::optional(safety.trace->states) : std::nullopt;
}

bool SafetyChecker::avoids(const Problem& problem, const Formulas& states) {
  return !known_run_into(problem, states) &&
         (!problem.is_root() || check(problem, places_of(states)).invariant);
}

}  // namespace haltcert::itptig
