// The control-flow graph of a system, marked with what a witness says about it.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "witness-format/systems/system.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::explain {

struct FlowGraph {
  struct Node {
    std::string name;
    std::size_t line = 0;
    bool start = false;
    bool cut = false;
    bool recurrent = false;
    bool refuted = false;
  };
  // A witness names only the cut points of a lasso, so all paths between two of them are marked.
  struct Edge {
    std::vector<const Rule*> rules;  // None if the edge stands for whole paths.
    bool stem = false;
    bool cycle = false;
  };

  std::map<std::size_t, Node> nodes;  // By the location's number.
  std::map<std::pair<std::size_t, std::size_t>, Edge> edges;
  std::set<std::pair<std::size_t, std::size_t>> stem_steps;  // From cut point to cut point.
};

// `refuted` names the locations of refuted obligations. Unknown names are passed over.
FlowGraph flow_graph(const System& system, const Witness& witness,
                     const std::vector<std::string>& refuted);

// The cut points alone, with an edge wherever a step joins two.
FlowGraph between_cut_points(const FlowGraph& graph);

}  // namespace haltcert::explain
