#include "certifier/graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace haltcert::certifier {
namespace {

// Depth-first search through the nodes not yet seen. It appends them in postorder.
void visit(const Graph& graph, std::size_t root, std::vector<bool>& seen, Nodes& order) {
  if (seen[root]) return;
  seen[root] = true;
  std::vector<std::pair<std::size_t, std::size_t>> path{{root, 0}};
  while (!path.empty()) {
    const std::size_t node = path.back().first;
    const std::size_t position = path.back().second++;
    if (position == graph[node].size()) {
      order.push_back(node);
      path.pop_back();
    } else if (const std::size_t next = graph[node][position]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, 0);
    }
  }
}

}  // namespace

Nodes reachable(const Graph& graph, const Nodes& roots) {
  std::vector<bool> seen(graph.size());
  Nodes order;
  for (const std::size_t root : roots) visit(graph, root, seen, order);
  std::reverse(order.begin(), order.end());
  return order;
}

// Kosaraju's algorithm.
Nodes components(const Graph& graph) {
  Nodes all(graph.size());
  std::iota(all.begin(), all.end(), 0);
  Graph reversed(graph.size());
  for (const std::size_t node : all) {
    for (const std::size_t next : graph[node]) reversed[next].push_back(node);
  }
  Nodes component(graph.size());
  std::vector<bool> seen(graph.size());
  for (const std::size_t root : reachable(graph, all)) {
    Nodes members;
    visit(reversed, root, seen, members);
    for (const std::size_t member : members) component[member] = root;
  }
  return component;
}

}  // namespace haltcert::certifier
