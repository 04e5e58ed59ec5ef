// Directed graphs on the numbers from 0.
#pragma once

#include <cstddef>
#include <vector>

namespace haltcert {

using Graph = std::vector<std::vector<std::size_t>>;  // The successors of each vertex.

struct DepthFirst {
  std::vector<std::size_t> order;  // The reachable vertices in reverse postorder.
  std::vector<bool> is_head;       // The targets of back edges. They meet every reachable cycle.
};

DepthFirst depth_first(const Graph& graph, const std::vector<std::size_t>& roots);

// All strongly connected components, sources first, each sorted.
std::vector<std::vector<std::size_t>> strong_components(const Graph& graph);

// For each vertex, the first vertex of its strongly connected component.
std::vector<std::size_t> component_numbers(const Graph& graph);

}  // namespace haltcert
