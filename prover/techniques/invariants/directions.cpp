#include "prover/techniques/invariants/directions.hpp"

#include <algorithm>

#include "prover/logic/fourier_motzkin.hpp"

namespace haltcert {
void add_direction(Directions& directions, const Linear& term) {
  if (!term.is_constant()) directions.insert(term.without_constant().divide(term.content()));
}

void add_directions(Directions& directions, const Cube& cube) {
  for (const Linear& term : inequalities(cube)) add_direction(directions, term);
}

std::optional<Cube> image(Cube before, const Transition& transition) {
  for (const auto& [var, update] : transition.updates) {
    before.push_back({Linear::of(primed(var)) - update, true});
  }
  const std::optional<Cube> after = project_convex(std::move(before), is_primed);
  return after ? std::optional(renamed(*after, unprimed)) : std::nullopt;
}

Cube enabling_condition(const Transition& transition) {
  return project_convex(transition.guard, is_current).value_or(Cube());
}

// A point of the hull is y + z, with y in the first cube scaled by s and z in the second by 1 - s.
Cube hull_faces(const Cube& first, const Cube& second, bool affine) {
  const Linear share = Linear::of(Var::local(0));
  const auto copy = [](const Linear& term) {
    return term.without_constant().rename([](Var var) { return Var::symbol(var.index); });
  };
  Cube lifted = affine ? Cube() : Cube{{share}, {-share + 1}};
  for (const auto& [term, is_equality] : first) {
    if (is_equality || !affine) {
      lifted.push_back({copy(term) + share * term.constant(), is_equality});
    }
  }
  for (const auto& [term, is_equality] : second) {
    if (is_equality || !affine) {
      lifted.push_back({term - copy(term) - share * term.constant(), is_equality});
    }
  }
  return project_convex(std::move(lifted), is_current).value_or(Cube());
}

void add_octagon(Directions& directions, const std::vector<Var>& variables) {
  for (const Var x : variables) {
    for (const Var y : variables) {
      if (x < y) {
        add_directions(directions, {{Linear::of(x) + Linear::of(y), true},
                                    {Linear::of(x) - Linear::of(y), true}});
      }
    }
  }
}

void add_conserved(Directions& directions, const Transition& transition) {
  std::vector<std::pair<Var, Integer>> strides;
  for (const auto& [var, update] : transition.updates) {
    const Linear change = update - Linear::of(var);
    if (change.is_constant() && change.constant() != 0) {
      for (const auto& [other, stride] : strides) {
        add_directions(directions,
                       {{Linear::of(var, stride) - Linear::of(other, change.constant()), true}});
      }
      strides.emplace_back(var, change.constant());
    }
  }
}

}  // namespace haltcert
