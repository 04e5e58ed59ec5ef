// C's operators and conversions on integers, as terms.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "c-frontend/step.hpp"
#include "c-frontend/syntax.hpp"

namespace haltcert::c {

struct Range {
  Integer low;
  Integer high;
};

struct Object;

// The value of an expression within one step.
struct Value {
  Term term = Term::numeral(0);
  // Holds in every run that has met no undefined behaviour. It decides how a value must wrap.
  std::optional<Range> range;
  Object* object = nullptr;  // What a pointer points into; `term` is then its address.
};

// Term::apply, with constants folded.
Term fold(Op op, std::vector<Term> arguments);
Term number(const Integer& value);
Term choice(const Term& condition, const Term& yes, const Term& no);
Term between(const Term& low, const Term& term, const Term& high);
Integer power_of_two(std::size_t exponent);

Value constant_of(const Integer& value);
Value indicator(const Term& formula);  // 1 or 0.
Term truth(const Value& value);        // It is not 0.

// The type in which C computes with a value of this type.
IntegerType promoted(const IntegerType& type);

// The values that the machine's type holds.
Range machine_range(const IntegerType& type);

// The mathematical result of +, - or *, with its range.
Value ring_operation(Op op, const Value& left, const Value& right);

// The value of the type that is congruent to `value`.
Value wrap(const Value& value, const IntegerType& type);

// Computes within one step, to which it adds locals, their facts, and conditions of exactness.
class Arithmetic {
 public:
  Arithmetic(Step& step, Integers integers) : step_(step), integers_(integers) {}

  // A term that is known to be a value of the type.
  [[nodiscard]] Value typed(const Term& term, const IntegerType& type) const;
  Value arbitrary(const IntegerType& type);
  void assume_range(const Value& value);

  [[nodiscard]] Value convert(const Value& value, const IntegerType& from,
                              const IntegerType& to) const;

  // The operands are already converted; `type` is that of the left one.
  Value unary(const std::string& op, const Value& operand, const IntegerType& type);
  Value binary(const std::string& op, const Value& left, const Value& right,
               const IntegerType& type);

 private:
  [[nodiscard]] bool is_unbounded(const IntegerType& type) const;
  // From the mathematical result of an operation to C's.
  Value fit(const Value& result, const IntegerType& type);
  Value divide(bool wants_quotient, const Value& left, const Value& right, const IntegerType& type);
  // In bits.cpp.
  Value drop_high_bits(const Value& product, const IntegerType& type);
  Value shift(bool leftwards, const Value& left, const Value& right, const IntegerType& type);
  Value bitwise(const std::string& op, const Value& left, const Value& right,
                const IntegerType& type);
  Term bitwise_and(const Value& left, const Value& right);

  Step& step_;
  Integers integers_;
};

}  // namespace haltcert::c
