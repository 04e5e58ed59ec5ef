// Control-flow graphs as SVG, laid out by Graphviz.
#pragma once

#include <string>
#include <vector>

#include "prover/report/flow_graph.hpp"
#include "support/clock.hpp"

namespace haltcert::explain {

// The graph in Graphviz's language. `id` keeps the elements of two graphs on one page apart.
std::string to_dot(const FlowGraph& graph, const std::vector<std::string>& variables,
                   const std::string& id);

// An <svg> element. Throws InputError if `dot` is missing, fails or is not done in time.
std::string to_svg(const std::string& dot, Clock::time_point deadline);

}  // namespace haltcert::explain
