#include "prover/logic/terms.hpp"

#include <algorithm>

namespace haltcert {
namespace {

bool is_partial_division(const Term& term) {
  if (term.op() != Op::Div && term.op() != Op::Mod) return false;
  const Term& divisor = term.arguments().back();
  return divisor.op() != Op::Numeral || divisor.value() == 0;
}

bool is_product_of_variables(const Term& term) {
  const auto varies = [](const Term& factor) {
    return std::ranges::count(subterms({factor}), Op::Variable, &Term::op) > 0;
  };
  return term.op() == Op::Mul && std::ranges::count_if(term.arguments(), varies) > 1;
}

}  // namespace

bool has_quantifier(const Term& term) {
  return std::ranges::any_of(subterms({term}), is_quantifier, &Term::op);
}

bool is_nonlinear(const Term& term) {
  return std::ranges::any_of(subterms({term}), [](const Term& part) {
    return is_partial_division(part) || is_product_of_variables(part);
  });
}

bool fits_a_witness(const Term& term) {
  return !has_quantifier(term) && std::ranges::none_of(subterms({term}), is_partial_division);
}

Integer value_at(const Term& term, const Valuation& values) {
  return evaluate(term, [&](Variable variable) {
    const auto found = values.find(var_of(variable));
    return found == values.end() ? Integer(0) : found->second;
  });
}

bool holds_at(const Term& formula, const Valuation& values) {
  return value_at(formula, values) != 0;
}

std::string spelling_of(const Term& term) {
  return to_text(term, [](Variable variable) { return "v" + std::to_string(variable.index); });
}

}  // namespace haltcert
