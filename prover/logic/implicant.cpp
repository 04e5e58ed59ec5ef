#include "prover/logic/implicant.hpp"

#include <unordered_map>
#include <unordered_set>

namespace haltcert::logic {
namespace {

class ImplicantBuilder {
 public:
  explicit ImplicantBuilder(const z3::model& model) : model_(model) {}

  // Adds literals that force the formula to the value it has in the model.
  void justify(const Formula& formula) {
    if (!justified_.insert(formula.id()).second) return;
    switch (formula.decl().decl_kind()) {
      case Z3_OP_AND:
        return justify_junction(formula, false);
      case Z3_OP_OR:
        return justify_junction(formula, true);
      case Z3_OP_ITE:
        return justify(branch_taken(formula));
      case Z3_OP_GE:
        return at_least_zero(difference(formula, 0, 1));
      case Z3_OP_LE:
        return at_least_zero(difference(formula, 1, 0));
      case Z3_OP_GT:
        return at_least_zero(difference(formula, 0, 1) - Integer(1));
      case Z3_OP_LT:
        return at_least_zero(difference(formula, 1, 0) - Integer(1));
      default:
        return justify_arguments(formula);
    }
  }

  Sample take() { return std::move(sample_); }

 private:
  [[nodiscard]] bool holds(const Formula& formula) const {
    return model_.eval(formula, true).is_true();
  }

  void justify_junction(const Formula& formula, bool decisive) {
    for (unsigned i = 0; i < formula.num_args(); ++i) {
      if (holds(formula.arg(i)) == decisive) return justify(formula.arg(i));
    }
    justify_arguments(formula);
  }

  // The only operators on integers that get here are = and distinct.
  void justify_arguments(const Formula& formula) {
    for (unsigned i = 0; i < formula.num_args(); ++i) {
      if (formula.arg(i).is_bool()) {
        justify(formula.arg(i));
        continue;
      }
      for (unsigned j = 0; j < i; ++j) fix_sign(difference(formula, j, i));
    }
  }

  z3::expr branch_taken(const z3::expr& ite) {
    justify(ite.arg(0));
    return ite.arg(holds(ite.arg(0)) ? 1 : 2);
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
    const auto known = terms_.find(term.id());
    if (known != terms_.end()) return known->second;
    return terms_.emplace(term.id(), translate(term)).first->second;
  }

  Linear translate(const z3::expr& term) {
    switch (term.decl().decl_kind()) {
      case Z3_OP_ANUM:
        return Linear(integer_in(model_, term));
      case Z3_OP_UNINTERPRETED:
        sample_.point[variable_of(term)] = integer_in(model_, term);
        return Linear::of(variable_of(term));
      case Z3_OP_UMINUS:
        return -linear(term.arg(0));
      case Z3_OP_ADD:
        return sum(term, 1);
      case Z3_OP_SUB:
        return sum(term, -1);
      case Z3_OP_MUL:
        return product(term);
      case Z3_OP_ITE:
        return linear(branch_taken(term));
      case Z3_OP_IDIV:
        return divide(term).first;
      case Z3_OP_MOD:
        return divide(term).second;
      default:
        throw GaveUp("no cube for " + term.decl().name().str());
    }
  }

  Linear sum(const z3::expr& term, int sign) {
    Linear total = linear(term.arg(0));
    for (unsigned i = 1; i < term.num_args(); ++i) total.add(linear(term.arg(i)), sign);
    return total;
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
  std::unordered_set<unsigned> justified_;
  std::unordered_map<unsigned, Linear> terms_;
};

}  // namespace

Sample implicant(const Formula& formula, const z3::model& model) {
  ImplicantBuilder builder(model);
  builder.justify(formula);
  Sample sample = builder.take();
  normalise(sample.cube);
  return sample;
}

}  // namespace haltcert::logic
