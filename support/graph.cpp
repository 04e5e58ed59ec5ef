#include "support/graph.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

namespace haltcert {

DepthFirst depth_first(const Graph& graph, const std::vector<std::size_t>& roots) {
  enum class Mark : std::uint8_t { New, Open, Done };
  std::vector<Mark> marks(graph.size(), Mark::New);
  DepthFirst result{{}, std::vector<bool>(graph.size())};
  std::vector<std::pair<std::size_t, std::size_t>> path;  // A vertex and its next successor.
  const auto visit = [&](std::size_t vertex) {
    if (marks[vertex] == Mark::Open) {
      result.is_head[vertex] = true;
    } else if (marks[vertex] == Mark::New) {
      marks[vertex] = Mark::Open;
      path.emplace_back(vertex, 0);
    }
  };
  for (const std::size_t root : roots) {
    visit(root);
    while (!path.empty()) {
      auto& [vertex, next] = path.back();
      if (next < graph[vertex].size()) {
        visit(graph[vertex][next++]);
        continue;
      }
      marks[vertex] = Mark::Done;
      result.order.push_back(vertex);
      path.pop_back();
    }
  }
  std::reverse(result.order.begin(), result.order.end());
  return result;
}

// Kosaraju's algorithm.
std::vector<std::vector<std::size_t>> strong_components(const Graph& graph) {
  Graph reversed(graph.size());
  for (std::size_t from = 0; from < graph.size(); ++from) {
    for (const std::size_t to : graph[from]) reversed[to].push_back(from);
  }
  std::vector<std::size_t> all(graph.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<bool> placed(graph.size());
  std::vector<std::vector<std::size_t>> components;
  for (const std::size_t root : depth_first(graph, all).order) {
    if (placed[root]) continue;
    placed[root] = true;
    std::vector<std::size_t> members{root};
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const std::size_t vertex : reversed[members[i]]) {
        if (!placed[vertex]) {
          placed[vertex] = true;
          members.push_back(vertex);
        }
      }
    }
    std::sort(members.begin(), members.end());
    components.push_back(std::move(members));
  }
  return components;
}

std::vector<std::size_t> component_numbers(const Graph& graph) {
  std::vector<std::size_t> numbers(graph.size());
  for (const auto& component : strong_components(graph)) {
    for (const std::size_t vertex : component) numbers[vertex] = component.front();
  }
  return numbers;
}

}  // namespace haltcert
