#include "prover/report/flow_graph.hpp"

#include <set>

namespace haltcert::explain {
namespace {

using Locations = std::set<std::size_t>;
using Hop = std::pair<std::size_t, std::size_t>;

// Finds the edges on paths that have no cut point inside.
class StepPaths {
 public:
  explicit StepPaths(const FlowGraph& graph) : graph_(graph) {
    for (const auto& [hop, edge] : graph.edges) {
      forward_.emplace(hop.first, hop.second);
      backward_.emplace(hop.second, hop.first);
    }
  }

  [[nodiscard]] std::vector<Hop> leaving(const Locations& sources) const {
    std::vector<Hop> hops;
    for (const std::size_t from : spread(sources, forward_)) {
      const auto [first, last] = forward_.equal_range(from);
      hops.insert(hops.end(), first, last);
    }
    return hops;
  }

  [[nodiscard]] std::vector<Hop> between(const Locations& sources, const Locations& targets) const {
    const Locations ends = spread(targets, backward_);
    std::vector<Hop> hops = leaving(sources);
    std::erase_if(hops, [&](const Hop& hop) { return !ends.contains(hop.second); });
    return hops;
  }

 private:
  using Neighbours = std::multimap<std::size_t, std::size_t>;

  [[nodiscard]] Locations spread(Locations reached, const Neighbours& neighbours) const {
    std::vector<std::size_t> pending(reached.begin(), reached.end());
    while (!pending.empty()) {
      const auto [first, last] = neighbours.equal_range(pending.back());
      pending.pop_back();
      for (auto hop = first; hop != last; ++hop) {
        if (!graph_.nodes.at(hop->second).cut && reached.insert(hop->second).second) {
          pending.push_back(hop->second);
        }
      }
    }
    return reached;
  }

  const FlowGraph& graph_;
  Neighbours forward_;
  Neighbours backward_;
};

// The locations that the trace visits, with each `repeat` taken once.
std::vector<std::string> visited_by(const std::vector<TraceEntry>& trace) {
  std::vector<std::string> names;
  for (const TraceEntry& entry : trace) {
    if (const auto* state = std::get_if<TraceState>(&entry)) {
      names.push_back(state->location);
    } else if (const auto& turn = std::get<Repeat>(entry).states; !turn.empty()) {
      for (std::size_t i = 1; i <= turn.size(); ++i) {
        names.push_back(turn[i % turn.size()].location);
      }
    }
  }
  return names;
}

void mark_lasso(FlowGraph& graph, const Witness& witness,
                const std::map<std::string, std::size_t>& numbers) {
  const StepPaths paths(graph);
  const std::vector<std::string> visited = visited_by(witness.trace);
  for (std::size_t i = 1; i < visited.size(); ++i) {
    if (numbers.contains(visited[i - 1]) && numbers.contains(visited[i])) {
      graph.stem_steps.emplace(numbers.at(visited[i - 1]), numbers.at(visited[i]));
    }
  }
  for (const auto& [from, to] : graph.stem_steps) {
    for (const Hop& hop : paths.between({from}, {to})) graph.edges[hop].stem = true;
  }
  Locations recurrent;
  for (const auto& [name, states] : witness.recurrent_set) {
    if (numbers.contains(name) && !states.is_false()) recurrent.insert(numbers.at(name));
  }
  for (const std::size_t location : recurrent) graph.nodes[location].recurrent = true;
  for (const Hop& hop : paths.between(recurrent, recurrent)) graph.edges[hop].cycle = true;
}

}  // namespace

FlowGraph flow_graph(const System& system, const Witness& witness,
                     const std::vector<std::string>& refuted) {
  const std::set<std::string> cut_names(witness.cutpoints.begin(), witness.cutpoints.end());
  const std::set<std::string> refuted_names(refuted.begin(), refuted.end());
  FlowGraph graph;
  std::map<std::string, std::size_t> numbers;
  for (std::size_t i = 0; i < system.locations.size(); ++i) {
    const Location& location = system.locations[i];
    numbers[location.name] = i;
    graph.nodes[i] = {.name = location.name,
                      .line = location.line,
                      .start = i == system.start,
                      .cut = cut_names.contains(location.name),
                      .refuted = refuted_names.contains(location.name)};
  }
  for (const Rule& rule : system.rules) graph.edges[{rule.from, rule.to}].rules.push_back(&rule);
  if (witness.verdict == Verdict::Nonterminating) mark_lasso(graph, witness, numbers);
  return graph;
}

FlowGraph between_cut_points(const FlowGraph& graph) {
  const StepPaths paths(graph);
  FlowGraph overview;
  for (const auto& [from, node] : graph.nodes) {
    if (!node.cut) continue;
    overview.nodes[from] = node;
    for (const Hop& hop : paths.leaving({from})) {
      const FlowGraph::Node& target = graph.nodes.at(hop.second);
      if (!target.cut) continue;
      overview.edges[{from, hop.second}] = {.stem = graph.stem_steps.contains({from, hop.second}),
                                            .cycle = node.recurrent && target.recurrent};
    }
  }
  return overview;
}

}  // namespace haltcert::explain
