// Short spellings for the terms that products and exports are made of.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "witness-format/systems/system.hpp"

namespace haltcert::svcomp {

inline Term binary(Op op, Term left, Term right) {
  return Term::apply(op, {std::move(left), std::move(right)});
}

// `count` Current variables, from position `first` on.
inline std::vector<Term> current_variables(std::size_t count, std::size_t first = 0) {
  std::vector<Term> variables;
  variables.reserve(count);
  for (std::size_t i = 0; i < count; ++i) variables.push_back(Term::current(first + i));
  return variables;
}

inline void restrict(Rule& rule, const Term& condition) {
  rule.guard = conjunction({rule.guard, condition});
}

inline bool keeps_all_variables(const Rule& rule) {
  for (std::size_t i = 0; i < rule.updates.size(); ++i) {
    const Term& update = rule.updates[i];
    if (update.op() != Op::Variable || update.as_variable() != Variable{Role::Current, i}) {
      return false;
    }
  }
  return true;
}

// The rule can be taken only while the variable is positive, and lowers it.
inline void burn_fuel(Rule& rule, std::size_t position) {
  const Term fuel = Term::current(position);
  restrict(rule, binary(Op::Gt, fuel, Term::numeral(0)));
  rule.updates[position] = binary(Op::Sub, fuel, Term::numeral(1));
}

}  // namespace haltcert::svcomp
