// The value of a term.
#include <stdexcept>
#include <unordered_map>

#include "witness-format/terms/term.hpp"

namespace haltcert {
namespace {

// Evaluates only the arguments that matter, so a division behind a false condition does no harm.
class Evaluator {
 public:
  explicit Evaluator(const std::function<Integer(Variable)>& value_of) : value_of_(value_of) {}

  const Integer& value(const Term& term) {
    if (term.op() == Op::Numeral) return term.value();
    if (const auto known = values_.find(term.identity()); known != values_.end()) {
      return known->second;
    }
    if (is_quantifier(term.op())) throw std::domain_error("a quantifier cannot be evaluated");
    if (term.op() == Op::Ite) {
      return remember(term, value(term.arguments()[value(term.arguments()[0]) != 0 ? 1 : 2]));
    }
    std::vector<const Integer*> values;
    for (const Term& argument : term.arguments()) {
      values.push_back(&value(argument));
      const bool holds = *values.back() != 0;
      const bool premise = term.op() == Op::Implies && values.size() == 1;
      if ((term.op() == Op::Or && holds) || ((term.op() == Op::And || premise) && !holds)) break;
    }
    return remember(term, combine(term, values));
  }

 private:
  const Integer& remember(const Term& term, const Integer& result) {
    return values_.emplace(term.identity(), result).first->second;
  }

  static Integer divide(Op op, const Integer& dividend, const Integer& divisor) {
    if (divisor == 0) throw std::domain_error("division by zero");
    Integer remainder;
    mpz_mod(remainder.get_mpz_t(), dividend.get_mpz_t(), divisor.get_mpz_t());
    return op == Op::Mod ? remainder : Integer((dividend - remainder) / divisor);
  }

  static Integer fold(Op op, const std::vector<const Integer*>& values) {
    Integer result = *values.front();
    if (op == Op::Sub && values.size() == 1) return -result;
    for (std::size_t i = 1; i < values.size(); ++i) {
      if (op == Op::Add) result += *values[i];
      if (op == Op::Sub) result -= *values[i];
      if (op == Op::Mul) result *= *values[i];
    }
    return result;
  }

  static bool holds(Op op, const Integer& first, const Integer& last) {
    switch (op) {
      case Op::Eq:
        return first == last;
      case Op::Distinct:
      case Op::Xor:
        return first != last;
      case Op::Lt:
        return first < last;
      case Op::Le:
        return first <= last;
      case Op::Gt:
        return first > last;
      case Op::Ge:
        return first >= last;
      case Op::Not:
        return first == 0;
      case Op::Implies:
        return first == 0 || last != 0;
      default:  // And, Or: the last part that was evaluated decides.
        return last != 0;
    }
  }

  [[nodiscard]] Integer combine(const Term& term, const std::vector<const Integer*>& values) const {
    const Op op = term.op();
    if (op == Op::Variable) return value_of_(term.as_variable());
    if (values.empty()) return term.is_true() ? 1 : 0;
    if (op == Op::Abs) return abs(*values[0]);
    if (op == Op::Div || op == Op::Mod) return divide(op, *values[0], *values[1]);
    if (term.sort() == Sort::Int) return fold(op, values);
    return holds(op, *values.front(), *values.back()) ? 1 : 0;
  }

  const std::function<Integer(Variable)>& value_of_;
  std::unordered_map<const void*, Integer> values_;
};

}  // namespace

Integer evaluate(const Term& term, const std::function<Integer(Variable)>& value_of) {
  return Evaluator(value_of).value(term);
}

}  // namespace haltcert
