#include "c-frontend/arithmetic.hpp"

#include <algorithm>
#include <map>

namespace haltcert::c {
namespace {

bool is_constant(const Term& term) {
  return term.op() == Op::Numeral || term.is_true() || term.is_false();
}

bool equals(const Term& term, int value) {
  return term.op() == Op::Numeral && term.value() == value;
}

bool fits(const Value& value, const Range& range) {
  return value.range && range.low <= value.range->low && value.range->high <= range.high;
}

}  // namespace

Value ring_operation(Op op, const Value& left, const Value& right) {
  Value result{fold(op, {left.term, right.term})};
  if (!left.range || !right.range) return result;
  // Each of +, - and * takes its extremes at the ends of its operands' ranges.
  std::vector<Integer> corners;
  for (const Integer& a : {left.range->low, left.range->high}) {
    for (const Integer& b : {right.range->low, right.range->high}) {
      corners.push_back(fold(op, {number(a), number(b)}).value());
    }
  }
  std::sort(corners.begin(), corners.end());
  result.range = {corners.front(), corners.back()};
  return result;
}

// A value that misses the range by less than a full turn gets a case split, which a linear prover
// handles better than `mod`.
Value wrap(const Value& value, const IntegerType& type) {
  const Range range = machine_range(type);
  if (fits(value, range)) return value;
  const Integer turn = power_of_two(type.bits);
  const Term& term = value.term;
  Term wrapped = term;
  if (value.range && fits(value, {range.low - turn, range.high + turn})) {
    if (value.range->high > range.high) {
      wrapped = choice(fold(Op::Gt, {term, number(range.high)}),
                       fold(Op::Sub, {term, number(turn)}), wrapped);
    }
    if (value.range->low < range.low) {
      wrapped = choice(fold(Op::Lt, {term, number(range.low)}), fold(Op::Add, {term, number(turn)}),
                       wrapped);
    }
  } else {
    const Term offset = number(-range.low);
    wrapped = fold(Op::Sub, {fold(Op::Mod, {fold(Op::Add, {term, offset}), number(turn)}), offset});
  }
  return is_constant(wrapped) ? constant_of(wrapped.value()) : Value{wrapped, range};
}

Term fold(Op op, std::vector<Term> arguments) {
  const Term& last = arguments.back();
  if (arguments.size() == 2) {
    if ((op == Op::Add || op == Op::Sub) && equals(last, 0)) return arguments[0];
    if ((op == Op::Mul || op == Op::Div) && equals(last, 1)) return arguments[0];
    if (op == Op::Add && equals(arguments[0], 0)) return last;
  }
  const bool divides_by_zero = (op == Op::Div || op == Op::Mod) && equals(last, 0);
  const bool all_constant = std::all_of(arguments.begin(), arguments.end(), is_constant);
  Term term = Term::apply(op, std::move(arguments));
  if (!all_constant || divides_by_zero) return term;
  const Integer value = evaluate(term, [](Variable) { return Integer(0); });
  return term.sort() == Sort::Int ? number(value) : Term::boolean(value != 0);
}

Term number(const Integer& value) {
  return Term::numeral(value);
}

Term choice(const Term& condition, const Term& yes, const Term& no) {
  if (is_constant(condition)) return condition.is_true() ? yes : no;
  return Term::apply(Op::Ite, {condition, yes, no});
}

Term between(const Term& low, const Term& term, const Term& high) {
  return conjunction({fold(Op::Le, {low, term}), fold(Op::Le, {term, high})});
}

Integer power_of_two(std::size_t exponent) {
  return Integer(1) << exponent;
}

Value constant_of(const Integer& value) {
  return {number(value), Range{value, value}};
}

Value indicator(const Term& formula) {
  if (is_constant(formula)) return constant_of(formula.is_true() ? 1 : 0);
  return {choice(formula, number(1), number(0)), Range{0, 1}};
}

Term truth(const Value& value) {
  const Term& term = value.term;
  if (term.op() == Op::Ite && equals(term.arguments()[1], 1) && equals(term.arguments()[2], 0)) {
    return term.arguments()[0];
  }
  return fold(Op::Distinct, {term, number(0)});
}

IntegerType promoted(const IntegerType& type) {
  return type.bits < int_type().bits ? int_type() : type;
}

Range machine_range(const IntegerType& type) {
  if (!type.is_signed) return {0, power_of_two(type.bits) - 1};
  return {-power_of_two(type.bits - 1), power_of_two(type.bits - 1) - 1};
}

bool Arithmetic::is_unbounded(const IntegerType& type) const {
  return integers_ == Integers::Unbounded && type.is_signed && type.bits >= int_type().bits;
}

Value Arithmetic::typed(const Term& term, const IntegerType& type) const {
  if (is_constant(term)) return constant_of(term.value());
  return is_unbounded(type) ? Value{term} : Value{term, machine_range(type)};
}

Value Arithmetic::arbitrary(const IntegerType& type) {
  Value value = typed(step_.fresh(), type);
  assume_range(value);
  return value;
}

void Arithmetic::assume_range(const Value& value) {
  if (!value.range) return;
  step_.guard.push_back(between(number(value.range->low), value.term, number(value.range->high)));
}

Value Arithmetic::convert(const Value& value, const IntegerType& from,
                          const IntegerType& to) const {
  if (to.bits == 1 && from.bits != 1) return indicator(truth(value));
  if (from.is_signed == to.is_signed && from.bits <= to.bits) return value;
  return wrap(value, to);
}

Value Arithmetic::fit(const Value& result, const IntegerType& type) {
  if (!type.is_signed) return wrap(result, type);
  const Range range = machine_range(type);
  if (is_unbounded(type) || fits(result, range)) return result;
  step_.defined.push_back(between(number(range.low), result.term, number(range.high)));
  // Compilers fold constants as if they wrapped.
  return is_constant(result.term) ? wrap(result, type) : typed(result.term, type);
}

Value Arithmetic::unary(const std::string& op, const Value& operand, const IntegerType& type) {
  if (op == "!") return indicator(negation(truth(operand)));
  if (op == "+") return operand;
  if (op == "-") return fit(ring_operation(Op::Sub, constant_of(0), operand), type);
  const Integer all_ones = type.is_signed ? Integer(-1) : machine_range(type).high;
  return ring_operation(Op::Sub, constant_of(all_ones), operand);
}

Value Arithmetic::binary(const std::string& op, const Value& left, const Value& right,
                         const IntegerType& type) {
  static const std::map<std::string, Op> comparisons = {{"==", Op::Eq}, {"!=", Op::Distinct},
                                                        {"<", Op::Lt},  {"<=", Op::Le},
                                                        {">", Op::Gt},  {">=", Op::Ge}};
  static const std::map<std::string, Op> ring = {{"+", Op::Add}, {"-", Op::Sub}, {"*", Op::Mul}};
  if (comparisons.contains(op)) return indicator(fold(comparisons.at(op), {left.term, right.term}));
  if (ring.contains(op)) return fit(ring_operation(ring.at(op), left, right), type);
  if (op == "/" || op == "%") return divide(op == "/", left, right, type);
  if (op == "<<" || op == ">>") return shift(op == "<<", left, right, type);
  return bitwise(op, left, right, type);
}

// C rounds towards zero, as `div` and `mod` do for a dividend that is not negative.
Value Arithmetic::divide(bool wants_quotient, const Value& left, const Value& right,
                         const IntegerType& type) {
  const Term has_divisor = truth(right);
  step_.defined.push_back(has_divisor);
  if (has_divisor.is_false()) return arbitrary(type);
  if (type.is_signed && !is_unbounded(type)) {
    // The one quotient that overflows; the remainder is then undefined too.
    step_.defined.push_back(
        disjunction({fold(Op::Distinct, {left.term, number(machine_range(type).low)}),
                     fold(Op::Distinct, {right.term, number(-1)})}));
  }
  const Op op = wants_quotient ? Op::Div : Op::Mod;
  Term result = fold(op, {left.term, right.term});
  if (!left.range || left.range->low < 0) {
    const Term mirrored = fold(Op::Sub, {fold(op, {fold(Op::Sub, {left.term}), right.term})});
    result = choice(fold(Op::Ge, {left.term, number(0)}), result, mirrored);
  }
  if (!has_divisor.is_true()) result = choice(has_divisor, result, arbitrary(type).term);
  return typed(result, type);
}

}  // namespace haltcert::c
