#include "prover/logic/implicant.hpp"

#include <unordered_map>
#include <unordered_set>

namespace haltcert {
namespace {

bool is_true_in(const z3::model& model, const Formula& formula) {
  return model.eval(formula, true).is_true();
}

// The arguments of a Boolean operator that decide its value.
Formulas deciding_arguments(const Formula& formula, const z3::model& model) {
  if (formula.is_ite()) {
    return {formula.arg(0), formula.arg(is_true_in(model, formula.arg(0)) ? 1 : 2)};
  }
  Formulas all;
  for (unsigned i = 0; i < formula.num_args(); ++i) {
    const Formula& part = all.emplace_back(formula.arg(i));
    if ((formula.is_and() || formula.is_or()) && is_true_in(model, part) == formula.is_or()) {
      return {part};
    }
  }
  return all;
}

class CubeBuilder {
 public:
  explicit CubeBuilder(const z3::model& model) : model_(model) {}

  // Adds constraints that force the formula to the value it has in the model.
  void justify(const Formula& formula) {
    for (const Formula& atom : implicant(formula, model_)) justify_atom(atom);
  }

  Sample take() { return std::move(sample_); }

 private:
  void justify_atom(const Formula& atom) {
    switch (atom.decl().decl_kind()) {
      case Z3_OP_GE:
      case Z3_OP_LT:
        return at_least_zero(difference(atom, 0, 1));
      case Z3_OP_LE:
      case Z3_OP_GT:
        return at_least_zero(difference(atom, 1, 0));
      default:  // = or distinct
        for (unsigned i = 0; i < atom.num_args(); ++i) {
          for (unsigned j = 0; j < i; ++j) fix_sign(difference(atom, j, i));
        }
    }
  }

  z3::expr branch_taken(const z3::expr& ite) {
    justify(ite.arg(0));
    return ite.arg(is_true_in(model_, ite.arg(0)) ? 1 : 2);
  }

  Linear difference(const z3::expr& parent, unsigned left, unsigned right) {
    const Linear minuend = linear(parent.arg(left));
    return minuend - linear(parent.arg(right));
  }

  void at_least_zero(const Linear& term) {
    sample_.cube.push_back(term.at(sample_.point) >= 0 ? Constraint{term} : below_zero(term));
  }

  void fix_sign(const Linear& term) {
    const int sign = sgn(term.at(sample_.point));
    sample_.cube.push_back(sign == 0 ? Constraint{term, true}
                                     : below_zero(sign < 0 ? term : -term));
  }

  Integer fix_value(const Linear& term) {
    Integer value = term.at(sample_.point);
    if (!term.is_constant()) sample_.cube.push_back({term - value, true});
    return value;
  }

  Linear linear(const z3::expr& term) {
    return linear_of(term, [this](const z3::expr& other) {
      const auto known = terms_.find(other.id());
      return (known != terms_.end() ? known : terms_.emplace(other.id(), linearised(other)).first)
          ->second;
    });
  }

  Linear linearised(const z3::expr& term) {
    const Z3_decl_kind kind = term.decl().decl_kind();
    if (kind == Z3_OP_MUL) return product(term);
    if (kind == Z3_OP_ITE) return linear(branch_taken(term));
    if (kind == Z3_OP_IDIV) return divide(term).first;
    if (kind == Z3_OP_MOD) return divide(term).second;
    if (kind != Z3_OP_UNINTERPRETED) throw GaveUp("no cube for " + term.decl().name().str());
    sample_.point[variable_of(term)] = integer_in(model_, term);
    return Linear::of(variable_of(term));
  }

  Linear product(const z3::expr& term) {
    Linear total = linear(term.arg(0));
    for (unsigned i = 1; i < term.num_args(); ++i) {
      const Linear factor = linear(term.arg(i));
      total = total.is_constant() ? factor * total.constant() : total * fix_value(factor);
    }
    return total;
  }

  // The quotient and the remainder.
  std::pair<Linear, Linear> divide(const z3::expr& term) {
    const Linear dividend = linear(term.arg(0));
    const Integer divisor = fix_value(linear(term.arg(1)));
    if (divisor == 0) throw GaveUp("division by zero");
    const Var quotient = fresh_variable();
    sample_.point[quotient] = integer_in(model_, term.arg(0) / term.arg(1));
    const Linear remainder = dividend - Linear::of(quotient, divisor);
    sample_.cube.push_back({remainder});
    sample_.cube.push_back(below_zero(remainder - Integer(abs(divisor))));
    return {Linear::of(quotient), remainder};
  }

  const z3::model& model_;
  Sample sample_;
  std::unordered_map<unsigned, Linear> terms_;
};

}  // namespace

Formulas implicant(const Formula& formula, const z3::model& model) {
  Formulas atoms;
  std::unordered_set<unsigned> seen;
  for (Formulas open{formula}; !open.empty();) {
    const Formula part = open.back();
    open.pop_back();
    if (!seen.insert(part.id()).second) continue;
    if (part.num_args() > 0 && part.arg(0).is_int()) {
      atoms.push_back(part);
    } else {
      const Formulas deciding = deciding_arguments(part, model);
      open.insert(open.end(), deciding.begin(), deciding.end());
    }
  }
  return atoms;
}

Sample cube_around(const Formula& formula, const z3::model& model) {
  CubeBuilder builder(model);
  builder.justify(formula);
  Sample sample = builder.take();
  normalise(sample.cube);
  return sample;
}

}  // namespace haltcert
