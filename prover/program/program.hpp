// The system as the search sees it: chained between cut points, sliced, and split into cubes.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "prover/logic/linear.hpp"
#include "witness-format/systems/system.hpp"

namespace haltcert {

using NodeId = std::size_t;

// A condition that a cube cannot state, such as z = x * y: `formula` with its integer local i
// replaced by `arguments[i]`.
struct SideCondition {
  Term formula;
  std::vector<Linear> arguments;
};

// `guard` and `updates` alone over-approximate a path of rules, which is enough for termination.
// If `exact` is set, each step that also meets the side conditions is a step of the user's program.
struct Transition {
  NodeId from = 0;
  NodeId to = 0;
  std::size_t locals = 0;  // How many.
  Cube guard;
  Substitution updates;  // For exactly the variables of `to`.
  std::vector<SideCondition> side_conditions;
  bool exact = true;
  std::vector<std::size_t> rules;  // The path, as positions in System::rules.
  bool live = true;                // False once an argument shows it is taken finitely often.
  std::size_t origin = 0;          // Its position, or that of the one that it is a case of.

  // Calls `visit` on each term of the updates, the side conditions and the guard, in that order.
  void for_each_term(const std::function<void(Linear&)>& visit);
  void substitute(const Substitution& images);
  Var add_local() { return Var::local(locals++); }
};

struct Node {
  std::string name;
  std::size_t location = 0;
  std::vector<Var> variables;  // Those that some later guard depends on, in order.
  Cube invariant;              // Inductive for all transitions, live or not.
};

// Nodes, in order, that form a strongly connected component of the live transitions.
using Component = std::vector<NodeId>;

using Edges = std::set<std::pair<NodeId, NodeId>>;

struct Program {
  // Runs begin here. It has no variables and is no location; its transitions, which have no
  // rules, lead to the initial states. Every other node is a cut point.
  static constexpr NodeId entry = 0;

  std::vector<Node> nodes;
  std::vector<Transition> transitions;
  // The pairs of cut points that a path of rules joins, feasible or not, on a cycle of such.
  Edges cycle_edges;
};

std::vector<std::size_t> live_positions(const Program& program);

// The components that hold a cycle, sources first.
std::vector<Component> live_components(const Program& program);

// The same for the transitions at these positions.
std::vector<Component> components_of(const Program& program,
                                     const std::vector<std::size_t>& positions);

// Positions of the live transitions with both ends in the component.
std::vector<std::size_t> transitions_within(const Program& program, const Component& component);

Edges edges_of(const Program& program, const std::vector<std::size_t>& positions);

// The program with no live transitions but those at these positions.
Program with_only_live(Program program, const std::vector<std::size_t>& positions);

std::vector<std::string> names_of(const Program& program, const Component& component);

// The invariant at the source, then the guard.
Cube premise(const Program& program, const Transition& transition);

// Removes the locals that can go without changing the relation on the integers, and numbers the
// rest without gaps. False if the guard is plainly unsatisfiable.
bool simplify(Transition& transition);

// `first`, then `second`; nothing if no rational values can take both.
std::optional<Transition> compose(const Transition& first, const Transition& second);

}  // namespace haltcert
