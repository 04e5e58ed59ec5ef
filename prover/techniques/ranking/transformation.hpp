// The program in other variables, in which a linear argument can say more than in its own.
#pragma once

#include <compare>
#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "prover/program/technique.hpp"

namespace haltcert {

struct Transformation {
  // Each run of the original is a run of this one, with the same steps live.
  Program program;
  // The way back: terms for its nodes as terms for the original ones.
  std::function<StateSet(const StateSet& terms, const Term& missing)> lift;
};

struct Congruence {
  std::size_t modulus = 2;
  std::set<Var> variables;
  auto operator<=>(const Congruence&) const = default;
};

// Those that the divisions and the strides of the live transitions suggest, the smallest first.
std::vector<Congruence> find_congruences(const Program& program);

// Each node becomes one for each choice of remainders, and the variables stand for the quotients.
Transformation by_remainders(const Program& program, const Congruence& congruence);

// The nodes of the component get a variable for each product that their transitions compute, and
// for those that it turns into. Nothing if there is no such product.
std::optional<Transformation> with_monomials(const Program& program, const Component& component);

}  // namespace haltcert
