#include "prover/program/program.hpp"

#include <algorithm>

#include "prover/logic/simplex.hpp"
#include "support/graph.hpp"

namespace haltcert {

std::vector<Component> live_components(const Program& program) {
  Graph graph(program.nodes.size());
  for (const Transition& transition : program.transitions) {
    if (transition.live) graph[transition.from].push_back(transition.to);
  }
  std::vector<Component> components = strong_components(graph);
  std::erase_if(components, [&](const Component& component) {
    const auto& successors = graph[component.front()];
    return component.size() == 1 &&
           std::find(successors.begin(), successors.end(), component.front()) == successors.end();
  });
  return components;
}

std::vector<std::size_t> transitions_within(const Program& program, const Component& component) {
  const auto inside = [&](NodeId node) {
    return std::binary_search(component.begin(), component.end(), node);
  };
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < program.transitions.size(); ++i) {
    const Transition& transition = program.transitions[i];
    if (transition.live && inside(transition.from) && inside(transition.to)) positions.push_back(i);
  }
  return positions;
}

std::vector<std::string> names_of(const Program& program, const Component& component) {
  std::vector<std::string> names;
  for (const NodeId node : component) names.push_back(program.nodes[node].name);
  return names;
}

Cube premise(const Program& program, const Transition& transition) {
  return program.nodes[transition.from].invariant + transition.guard;
}

std::optional<Transition> compose(const Transition& first, const Transition& second) {
  const auto after_first = [&](const Linear& term) {
    Linear image(term.constant());
    for (const auto& [var, coefficient] : term.monomials()) {
      image.add(var >= first_local ? Linear::of(var + first.locals) : first.updates.at(var),
                coefficient);
    }
    return image;
  };
  Transition both{first.from,
                  second.to,
                  first.locals + second.locals,
                  first.guard,
                  {},
                  first.residues,
                  first.exact && second.exact,
                  first.rules,
                  first.live && second.live};
  both.rules.insert(both.rules.end(), second.rules.begin(), second.rules.end());
  for (const Constraint& constraint : second.guard) {
    both.guard.push_back({after_first(constraint.term), constraint.is_equality});
  }
  if (!second.guard.empty() && (!normalise(both.guard) || !Simplex(both.guard).feasible())) {
    return std::nullopt;
  }
  for (const auto& [var, update] : second.updates) {
    both.updates.emplace_hint(both.updates.end(), var, after_first(update));
  }
  for (Residue residue : second.residues) {
    std::transform(residue.arguments.begin(), residue.arguments.end(), residue.arguments.begin(),
                   after_first);
    both.residues.push_back(std::move(residue));
  }
  return simplify(both) ? std::optional(std::move(both)) : std::nullopt;
}

}  // namespace haltcert
