#include "prover/program/products.hpp"

#include "prover/logic/simplex.hpp"

namespace haltcert {
namespace {

const Term& product_formula() {
  static const Term formula =
      Term::apply(Op::Eq, {Term::local(0), Term::apply(Op::Mul, {Term::local(1), Term::local(2)})});
  return formula;
}

// (left - a) * (right - b), in terms of the product's result.
Linear shifted_product(const SideCondition& side, const Integer& a, const Integer& b) {
  const auto& terms = side.arguments;
  return terms[0] - terms[1] * b - terms[2] * a + Integer(a * b);
}

// McCormick's inequalities: two factors of known sign have a product of known sign.
Cube envelope(const SideCondition& side, Simplex& known) {
  Cube facts;
  for (const int left_sign : {1, -1}) {
    const auto left = known.minimum(side.arguments[1] * left_sign);
    for (const int right_sign : {1, -1}) {
      const auto right = known.minimum(side.arguments[2] * right_sign);
      if (left && right) {
        facts.push_back({shifted_product(side, *left * left_sign, *right * right_sign) *
                         (left_sign * right_sign)});
      }
    }
  }
  return facts;
}

// No integer lies strictly between k and k + 1, so (x - k) * (x - k - 1) >= 0.
Cube chords(const SideCondition& side) {
  constexpr int chords_per_side = 2;
  const Linear& left = side.arguments[1];
  const Linear& right = side.arguments[2];
  Cube facts;
  for (const int sign : {1, -1}) {
    const Linear gap = right - left * sign;
    for (int k = -chords_per_side; k < chords_per_side && gap.is_constant(); ++k) {
      facts.push_back({shifted_product(side, k, gap.constant() + sign * (k + 1)) * sign});
    }
  }
  return facts;
}

}  // namespace

SideCondition product(Linear result, Linear left, Linear right) {
  return {product_formula(), {std::move(result), std::move(left), std::move(right)}};
}

bool is_product(const SideCondition& side) {
  return side.formula.identity() == product_formula().identity();
}

void bound_products(Transition& transition, const Cube& invariant) {
  // Powers of high degree would bury the guard in facts with huge coefficients.
  constexpr std::size_t most_products = 12;
  for (std::size_t i = 0; i < transition.side_conditions.size() && i < most_products; ++i) {
    const SideCondition& side = transition.side_conditions[i];
    Simplex known(invariant + transition.guard);
    if (!is_product(side) || !known.feasible()) continue;
    for (const Constraint& fact : envelope(side, known) + chords(side)) {
      if (!known.implies(fact.term)) transition.guard.push_back(fact);
    }
  }
}

}  // namespace haltcert
