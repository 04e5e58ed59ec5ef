#include "prover/program/program.hpp"

#include <algorithm>

#include "prover/logic/simplex.hpp"
#include "support/graph.hpp"

namespace haltcert {

void Transition::for_each_term(const std::function<void(Linear&)>& visit) {
  for (auto& [var, update] : updates) visit(update);
  for (SideCondition& side : side_conditions) {
    std::ranges::for_each(side.arguments, visit);
  }
  for (Constraint& constraint : guard) visit(constraint.term);
}

void Transition::substitute(const Substitution& images) {
  for_each_term([&](Linear& term) { term = term.substitute(images); });
}

std::vector<std::size_t> live_positions(const Program& program) {
  std::vector<std::size_t> live;
  for (std::size_t i = 0; i < program.transitions.size(); ++i) {
    if (program.transitions[i].live) live.push_back(i);
  }
  return live;
}

std::vector<Component> live_components(const Program& program) {
  return components_of(program, live_positions(program));
}

std::vector<Component> components_of(const Program& program,
                                     const std::vector<std::size_t>& positions) {
  Graph graph(program.nodes.size());
  for (const auto& [from, to] : edges_of(program, positions)) graph[from].push_back(to);
  std::vector<Component> components = strong_components(graph);
  std::erase_if(components, [&](const Component& component) {
    const auto& successors = graph[component.front()];
    return component.size() == 1 &&
           std::ranges::find(successors, component.front()) == successors.end();
  });
  return components;
}

std::vector<std::size_t> transitions_within(const Program& program, const Component& component) {
  assert(std::ranges::is_sorted(component));
  const auto inside = [&](NodeId node) { return std::ranges::binary_search(component, node); };
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < program.transitions.size(); ++i) {
    const Transition& transition = program.transitions[i];
    if (transition.live && inside(transition.from) && inside(transition.to)) positions.push_back(i);
  }
  return positions;
}

Edges edges_of(const Program& program, const std::vector<std::size_t>& positions) {
  Edges edges;
  for (const std::size_t i : positions) {
    edges.emplace(program.transitions[i].from, program.transitions[i].to);
  }
  return edges;
}

Program with_only_live(Program program, const std::vector<std::size_t>& positions) {
  for (Transition& transition : program.transitions) transition.live = false;
  for (const std::size_t position : positions) program.transitions[position].live = true;
  return program;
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
  assert(first.to == second.from);
  const auto after_first = [&](const Linear& term) {
    Linear image(term.constant());
    for (const auto& [var, coefficient] : term.monomials()) {
      image.add(
          is_local(var) ? Linear::of(Var::local(first.locals + var.index)) : first.updates.at(var),
          coefficient);
    }
    return image;
  };
  Transition both{first.from,
                  second.to,
                  first.locals + second.locals,
                  first.guard,
                  {},
                  first.side_conditions,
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
  for (SideCondition side : second.side_conditions) {
    std::ranges::transform(side.arguments, side.arguments.begin(), after_first);
    both.side_conditions.push_back(std::move(side));
  }
  return simplify(both) ? std::optional(std::move(both)) : std::nullopt;
}

}  // namespace haltcert
