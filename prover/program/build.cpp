#include "prover/program/build.hpp"

#include <algorithm>
#include <set>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/program/cases.hpp"
#include "prover/program/products.hpp"
#include "prover/program/slice.hpp"
#include "support/graph.hpp"

namespace haltcert {
namespace {

// Chaining multiplies paths. A location stays a cut point rather than make more than this many
// transitions out of fewer, and pairs of transitions are not even tried beyond the second limit.
constexpr std::size_t most_paths = 32;
constexpr std::size_t most_pairs = 600;

using Transitions = std::vector<Transition>;

bool subsumes(const Transition& general, const Transition& special) {
  return general.from == special.from && general.to == special.to &&
         general.side_conditions.empty() && (general.exact || !special.exact) &&
         std::includes(special.guard.begin(), special.guard.end(), general.guard.begin(),
                       general.guard.end()) &&
         general.updates == special.updates;
}

void add_unless_subsumed(Transitions& transitions, Transition added) {
  if (std::ranges::none_of(transitions,
                           [&](const Transition& known) { return subsumes(known, added); })) {
    std::erase_if(transitions, [&](const Transition& known) { return subsumes(added, known); });
    transitions.push_back(std::move(added));
  }
}

// The location graph, from which locations are removed one by one. An arc stays even when no
// transition is left on it, because cut points must meet infeasible cycles too.
class Chains {
 public:
  explicit Chains(std::size_t locations) : arcs_(locations), sources_(locations) {}

  void add(std::size_t from, std::size_t to, Transitions transitions) {
    sources_[to].insert(from);
    Transitions& known = arcs_[from][to];
    for (Transition& transition : transitions) add_unless_subsumed(known, std::move(transition));
  }

  [[nodiscard]] std::map<std::size_t, Transitions>& arcs_from(std::size_t from) {
    return arcs_[from];
  }

  // How many transitions enter and leave.
  [[nodiscard]] std::pair<std::size_t, std::size_t> degree(std::size_t location) const {
    std::pair<std::size_t, std::size_t> counts;
    for (const std::size_t source : sources_[location]) {
      counts.first += arcs_[source].at(location).size();
    }
    for (const auto& [target, transitions] : arcs_[location]) counts.second += transitions.size();
    return counts;
  }

  bool bypass(std::size_t location, std::size_t allowed_paths) {
    const auto [in, out] = degree(location);
    if (arcs_[location].contains(location) || in * out > std::max(most_pairs, in + out)) {
      return false;
    }
    std::map<std::pair<std::size_t, std::size_t>, Transitions> chained;
    std::size_t paths = 0;
    for (const std::size_t source : sources_[location]) {
      for (const auto& [target, seconds] : arcs_[location]) {
        paths += (chained[{source, target}] = chain(arcs_[source][location], seconds)).size();
        if (paths > std::max(allowed_paths, in + out)) return false;
      }
    }
    remove(location);
    for (auto& [ends, transitions] : chained) add(ends.first, ends.second, std::move(transitions));
    return true;
  }

 private:
  static Transitions chain(const Transitions& firsts, const Transitions& seconds) {
    Transitions chained;
    for (const Transition& first : firsts) {
      for (const Transition& second : seconds) {
        if (std::optional<Transition> both = compose(first, second)) {
          add_unless_subsumed(chained, std::move(*both));
        }
      }
    }
    return chained;
  }

  void remove(std::size_t location) {
    for (const std::size_t source : std::exchange(sources_[location], {})) {
      arcs_[source].erase(location);
    }
    for (const auto& [target, transitions] : std::exchange(arcs_[location], {})) {
      sources_[target].erase(location);
    }
  }

  std::vector<std::map<std::size_t, Transitions>> arcs_;
  std::vector<std::set<std::size_t>> sources_;
};

DepthFirst explore(const System& system) {
  Graph graph(system.locations.size());
  for (const Rule& rule : system.rules) graph[rule.from].push_back(rule.to);
  return depth_first(graph, {system.start});
}

Chains chains_of(const System& system, const std::vector<std::size_t>& reachable,
                 const std::vector<std::vector<Var>>& relevant) {
  const std::set<std::size_t> sources(reachable.begin(), reachable.end());
  Chains chains(system.locations.size());
  for (std::size_t i = 0; i < system.rules.size(); ++i) {
    const Rule& rule = system.rules[i];
    if (!sources.contains(rule.from)) continue;
    Transitions cases = cases_of(rule, relevant[rule.to]);
    for (Transition& transition : cases) {
      transition.from = rule.from;
      transition.to = rule.to;
      transition.rules = {i};
    }
    chains.add(rule.from, rule.to, std::move(cases));
  }
  return chains;
}

// Gives the locations that stay. Straight lines go first, then branches, then the loop heads
// that other cut points make needless. C programs keep all theirs: users ask about those.
std::vector<std::size_t> choose_cut_points(const System& system, const DepthFirst& search,
                                           Chains& chains) {
  std::vector<std::size_t> left = search.order;
  const auto sweep = [&](bool heads, std::size_t allowed_paths) {
    // From the back, so that the paths into dead ends vanish before they are multiplied.
    std::ranges::reverse(left);
    std::erase_if(left, [&](std::size_t location) {
      const auto [in, out] = chains.degree(location);
      return location != system.start && (heads || !search.is_head[location]) &&
             (allowed_paths > 0 || in * out <= in + out) && chains.bypass(location, allowed_paths);
    });
    std::ranges::reverse(left);
  };
  sweep(false, 0);
  sweep(false, most_paths);
  sweep(!system.is_c, most_paths);
  return left;
}

Transitions initial_transitions(const System& system, const std::vector<Var>& variables) {
  const std::size_t locals = system.initial_locals.size();
  Rule choice{.locals = system.initial_locals};
  for (std::size_t i = 0; i < system.locations[system.start].arity; ++i) {
    choice.locals.push_back(Sort::Int);
    choice.updates.push_back(Term::local(locals + i));
  }
  choice.guard = substitute(system.initial, [&](const Term& variable) {
    const auto [role, index] = variable.as_variable();
    return role == Role::Current ? choice.updates[index] : variable;
  });
  return cases_of(choice, variables);
}

Edges edges_on_cycles(const Graph& graph) {
  const std::vector<std::size_t> component = component_numbers(graph);
  Edges edges;
  for (NodeId from = 0; from < graph.size(); ++from) {
    for (const NodeId to : graph[from]) {
      if (component[from] == component[to]) edges.emplace(from, to);
    }
  }
  return edges;
}

void tidy_transitions(Program& program) {
  std::map<std::pair<NodeId, NodeId>, Transitions> by_ends;
  for (Transition& transition : std::exchange(program.transitions, {})) {
    drop_redundant(transition.guard);
    Transitions& parallel = by_ends[{transition.from, transition.to}];
    add_unless_subsumed(parallel, std::move(transition));
  }
  for (auto& [ends, transitions] : by_ends) {
    for (Transition& transition : transitions) {
      bound_products(transition, {});
      transition.origin = program.transitions.size();
      program.transitions.push_back(std::move(transition));
    }
  }
}

}  // namespace

Program build_program(const System& system) {
  const DepthFirst search = explore(system);
  const auto relevant = relevant_arguments(system);
  Chains chains = chains_of(system, search.order, relevant);

  Program program;
  program.nodes.emplace_back();
  std::map<std::size_t, NodeId> node_at;
  for (const std::size_t location : choose_cut_points(system, search, chains)) {
    node_at[location] = program.nodes.size();
    program.nodes.push_back({system.locations[location].name, location, relevant[location], {}});
  }
  const auto adopt = [&](NodeId from, NodeId to, Transitions transitions) {
    for (Transition& transition : transitions) {
      transition.from = from;
      transition.to = to;
      program.transitions.push_back(std::move(transition));
    }
  };
  adopt(Program::entry, node_at[system.start], initial_transitions(system, relevant[system.start]));
  Graph edges(program.nodes.size());
  for (const auto& [location, node] : node_at) {
    for (auto& [target, transitions] : chains.arcs_from(location)) {
      edges[node].push_back(node_at.at(target));
      adopt(node, node_at.at(target), std::move(transitions));
    }
  }
  program.cycle_edges = edges_on_cycles(edges);
  slice(program);
  tidy_transitions(program);
  return program;
}

}  // namespace haltcert
