#include "prover/program/technique.hpp"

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

EmptyArgument emptied(const Program& program, Edges edges,
                      const std::vector<std::size_t>& remaining) {
  for (const auto& edge : edges_of(program, remaining)) edges.erase(edge);
  EmptyArgument empty;
  for (const auto& [from, to] : edges) {
    empty.edges.emplace_back(program.nodes[from].name, program.nodes[to].name);
  }
  return empty;
}

}  // namespace haltcert
