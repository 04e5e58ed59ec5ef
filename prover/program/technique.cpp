#include "prover/program/technique.hpp"

#include <set>

#include "prover/logic/terms.hpp"

namespace haltcert {

bool contains(const StateSet& set, const State& state) {
  const auto found = set.find(state.node);
  return found != set.end() && holds_at(found->second, state.values);
}

void unite(StateSet& set, const StateSet& more) {
  for (const auto& [node, states] : more) {
    const auto [entry, is_new] = set.emplace(node, states);
    if (is_new) continue;
    std::vector<Term> parts =
        entry->second.op() == Op::Or ? entry->second.arguments() : std::vector{entry->second};
    parts.push_back(states);
    entry->second = disjunction(std::move(parts));
  }
}

TermMap by_name(const Program& program, const StateSet& terms) {
  TermMap named;
  for (const auto& [node, term] : terms) {
    if (node != Program::entry) named[program.nodes[node].name] = term;
  }
  return named;
}

EmptyArgument emptied_edges(const Program& program, const std::vector<std::size_t>& before,
                            const std::vector<std::size_t>& remaining) {
  const auto ends = [&](std::size_t position) {
    return std::pair(program.transitions[position].from, program.transitions[position].to);
  };
  std::set<std::pair<NodeId, NodeId>> edges;
  for (const std::size_t position : before) edges.insert(ends(position));
  for (const std::size_t position : remaining) edges.erase(ends(position));
  EmptyArgument empty;
  for (const auto& [from, to] : edges) {
    empty.edges.emplace_back(program.nodes[from].name, program.nodes[to].name);
  }
  return empty;
}

}  // namespace haltcert
