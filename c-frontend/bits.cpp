// Bit operations, on two's complement numbers that go on for ever to the left.
#include "c-frontend/arithmetic.hpp"

namespace haltcert::c {
namespace {

Term low_bits(const Term& term, std::size_t count) {
  return count == 0 ? number(0) : fold(Op::Mod, {term, number(power_of_two(count))});
}

// Each run of ones in the mask keeps the difference of two remainders.
Term masked(const Term& term, const Integer& mask) {
  if (mask < 0) return fold(Op::Sub, {term, masked(term, ~mask)});
  Term sum = number(0);
  for (Integer rest = mask; rest != 0;) {
    const std::size_t begin = mpz_scan1(rest.get_mpz_t(), 0);
    const std::size_t end = mpz_scan0(rest.get_mpz_t(), begin);
    sum = fold(Op::Add, {sum, fold(Op::Sub, {low_bits(term, end), low_bits(term, begin)})});
    rest -= power_of_two(end) - power_of_two(begin);
  }
  return sum;
}

bool is_bit(const Value& value) {
  return value.range && value.range->low >= 0 && value.range->high <= 1;
}

Term either(const Term& first, const Term& second) {
  return disjunction({first, second});
}

}  // namespace

Term Arithmetic::bitwise_and(const Value& left, const Value& right) {
  const Term& x = left.term;
  const Term& y = right.term;
  if (y.op() == Op::Numeral) return masked(x, y.value());
  if (x.op() == Op::Numeral) return masked(y, x.value());
  if (is_bit(left) && is_bit(right)) {
    return indicator(conjunction({truth(left), truth(right)})).term;
  }

  // Only bounds are known: x & y has no bit that x lacks, and x | y = x + y - (x & y) has them all.
  Term result = step_.fresh();
  const Term zero = number(0);
  const Term sum = fold(Op::Add, {x, y});
  // The ranges are of no use here. An operand that `&&` skips may leave its range, and a guard that
  // no result then meets would end the run.
  const auto negative = [&](const Value& value) { return fold(Op::Lt, {value.term, zero}); };
  const auto within = [&](const Term& low) {
    return conjunction({between(low, result, x), fold(Op::Le, {result, y})});
  };
  const Term above_sum = fold(Op::Add, {sum, number(1)});
  const Term if_x_negative =
      choice(negative(right), within(above_sum),
             conjunction({between(zero, result, y), fold(Op::Gt, {result, sum})}));
  const Term otherwise =
      choice(negative(right), conjunction({between(zero, result, x), fold(Op::Gt, {result, sum})}),
             within(zero));
  step_.guard.push_back(choice(negative(left), if_x_negative, otherwise));
  step_.exact.push_back(either(conjunction({fold(Op::Eq, {x, y}), fold(Op::Eq, {result, x})}),
                               either(fold(Op::Eq, {x, zero}), fold(Op::Eq, {y, zero}))));
  return result;
}

Value Arithmetic::bitwise(const std::string& op, const Value& left, const Value& right,
                          const IntegerType& type) {
  Term result = bitwise_and(left, right);
  if (op == "^") result = fold(Op::Mul, {number(2), result});
  if (op != "&") result = fold(Op::Sub, {fold(Op::Add, {left.term, right.term}), result});
  if (result.op() != Op::Numeral && is_bit(left) && is_bit(right)) return {result, Range{0, 1}};
  return typed(result, type);
}

// C leaves it undefined to shift a bit into or past the sign, so such a step is not exact. But GCC
// and Clang define it, and programs rely on that: YES must hold for the value that they give.
Value Arithmetic::drop_high_bits(const Value& product, const IntegerType& type) {
  const Value plain = fit(product, type);
  if (!type.is_signed || is_unbounded(type) || plain.term.op() == Op::Numeral) return plain;
  const Value wrapped = wrap(product, type);
  if (wrapped.term.identity() == product.term.identity()) return plain;
  // The whole product stays possible: in (1 << n) - 1 an overflow takes the wrapping back.
  return {choice(truth({step_.fresh()}), wrapped.term, plain.term), wrapped.range};
}

Value Arithmetic::shift(bool leftwards, const Value& left, const Value& right,
                        const IntegerType& type) {
  const Term is_narrow = between(number(0), right.term, number(type.bits - 1));
  step_.defined.push_back(is_narrow);
  if (leftwards && type.is_signed) step_.defined.push_back(fold(Op::Ge, {left.term, number(0)}));
  if (leftwards && is_narrow.is_true()) {
    const Value factor = constant_of(power_of_two(right.term.value().get_ui()));
    return drop_high_bits(ring_operation(Op::Mul, left, factor), type);
  }
  Term result = is_narrow.is_true() ? number(0) : arbitrary(type).term;
  for (std::size_t distance = type.bits; distance-- > 0;) {
    const Term shifted =
        fold(leftwards ? Op::Mul : Op::Div, {left.term, number(power_of_two(distance))});
    result = choice(fold(Op::Eq, {right.term, number(distance)}), shifted, result);
  }
  return leftwards ? drop_high_bits({result}, type) : typed(result, type);
}

}  // namespace haltcert::c
