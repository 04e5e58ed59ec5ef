#include "prover/techniques/ranking/polynomial.hpp"

#include <algorithm>

#include "prover/program/products.hpp"

namespace haltcert {
namespace {

constexpr std::size_t highest_degree = 6;
constexpr std::size_t most_summands = 32;

void add_to(Polynomial& sum, const Monomial& monomial, const Integer& coefficient) {
  if ((sum[monomial] += coefficient) == 0) sum.erase(monomial);
}

std::optional<Polynomial> times(const std::optional<Polynomial>& left,
                                const std::optional<Polynomial>& right) {
  if (!left || !right) return std::nullopt;
  Polynomial result;
  for (const auto& [first, a] : *left) {
    for (const auto& [second, b] : *right) {
      Monomial both(first.size() + second.size());
      std::merge(first.begin(), first.end(), second.begin(), second.end(), both.begin());
      add_to(result, both, a * b);
      if (both.size() > highest_degree || result.size() > most_summands) return std::nullopt;
    }
  }
  return result;
}

}  // namespace

// A product comes after those of its factors, and its result is usually one local.
Expansion::Expansion(const Transition& transition) : transition_(transition) {
  for (const SideCondition& side : transition.side_conditions) {
    const std::optional<Polynomial> value = of(side);
    if (!value || side.arguments[0].is_constant()) continue;
    const Linear& result = side.arguments[0];
    const auto& [local, sign] = result.monomials().back();
    std::optional<Polynomial> solved = of((Linear::of(local, sign) - result) * sign);
    if (solved && is_local(local) && abs(sign) == 1) {
      for (const auto& [monomial, coefficient] : *value) {
        add_to(*solved, monomial, coefficient * sign);
      }
      locals_.emplace(local, std::move(*solved));
    }
  }
}

std::optional<Polynomial> Expansion::of(const Linear& term) const {
  Polynomial sum;
  add_to(sum, {}, term.constant());
  for (const auto& [var, factor] : term.monomials()) {
    if (is_current(var)) {
      add_to(sum, {var}, factor);
    } else if (const auto known = locals_.find(var); known != locals_.end()) {
      for (const auto& [monomial, coefficient] : known->second) {
        add_to(sum, monomial, coefficient * factor);
      }
    } else {
      return std::nullopt;
    }
  }
  return sum;
}

std::optional<Polynomial> Expansion::of(const SideCondition& side) const {
  return is_product(side) ? times(of(side.arguments[1]), of(side.arguments[2])) : std::nullopt;
}

std::optional<Polynomial> Expansion::after(const Monomial& monomial) const {
  std::optional<Polynomial> result = Polynomial{{{}, 1}};
  for (const Var var : monomial) {
    const auto update = transition_.updates.find(var);
    if (update == transition_.updates.end()) return std::nullopt;
    result = times(result, of(update->second));
  }
  return result;
}

}  // namespace haltcert
