// Directed graphs over the numbers 0 to n - 1.
#pragma once

#include <cstddef>
#include <vector>

namespace haltcert::certifier {

using Nodes = std::vector<std::size_t>;
using Graph = std::vector<Nodes>;  // The successors of each node.

// The nodes that can be reached from the roots, in reverse postorder: if there is no cycle, each
// stands before its successors.
Nodes reachable(const Graph& graph, const Nodes& roots);

// For each node, one fixed node of its strongly connected component.
Nodes components(const Graph& graph);

}  // namespace haltcert::certifier
