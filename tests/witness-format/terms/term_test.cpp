#include <stdexcept>

#include "tests/witness-format/helpers.hpp"

namespace haltcert::testing {
namespace {

Integer constant_value(const Term& term) {
  return evaluate(term, [](Variable) { return 0; });
}

Term on_numerals(Op op, int left, int right) {
  return Term::apply(op, {Term::numeral(left), Term::numeral(right)});
}

TEST(Terms, RemainderIsNeverNegative) {
  for (int dividend = -7; dividend <= 7; ++dividend) {
    for (const int divisor : {-3, -1, 2, 5}) {
      const Integer quotient = constant_value(on_numerals(Op::Div, dividend, divisor));
      const Integer remainder = constant_value(on_numerals(Op::Mod, dividend, divisor));
      EXPECT_EQ(Integer(quotient * divisor + remainder), dividend);
      EXPECT_TRUE(remainder >= 0 && remainder < std::abs(divisor));
    }
  }
}

TEST(Terms, DivisionByZeroThrowsOnlyWhereItIsReached) {
  const Term bad = Term::apply(Op::Gt, {on_numerals(Op::Div, 1, 0), Term::numeral(0)});
  const Term no = Term::boolean(false);
  EXPECT_THROW(constant_value(bad), std::domain_error);
  EXPECT_THROW(constant_value(Term::apply(Op::Or, {no, bad})), std::domain_error);
  EXPECT_EQ(constant_value(Term::apply(Op::And, {no, bad})), 0);
  EXPECT_EQ(constant_value(Term::apply(Op::Implies, {no, bad})), 1);
  EXPECT_EQ(constant_value(Term::apply(Op::Ite, {no, bad, Term()})), 1);
}

TEST(Terms, AreSortChecked) {
  const Term x = Term::current(0);
  EXPECT_THROW(Term::apply(Op::Add, {x, Term()}), InputError);
  EXPECT_THROW(Term::apply(Op::Eq, {x, Term()}), InputError);
  EXPECT_THROW(Term::apply(Op::Ite, {Term(), x, Term()}), InputError);
  EXPECT_THROW(Term::apply(Op::Lt, {x, x, x}), InputError);
  EXPECT_THROW(Term::apply(Op::Exists, {x, Term()}), InputError);
  EXPECT_THROW(conjunction({x}), InputError);
}

TEST(Terms, WalksAreLinearInTheSharedSize) {
  Term term = Term::current(0);
  for (int i = 0; i < 200; ++i) term = Term::apply(Op::Add, {term, term});
  EXPECT_EQ(subterms({term}).size(), 201);
  EXPECT_EQ(free_variables(term).size(), 1);
  const Term closed = substitute(term, [](const Term&) { return Term::numeral(1); });
  EXPECT_EQ(constant_value(closed), Integer(Integer(1) << 200));
}

TEST(Terms, SubstitutionLeavesBoundVariablesAlone) {
  const Term bound = Term::variable({Role::Bound, 0});
  const Term formula =
      Term::apply(Op::Forall, {bound, Term::apply(Op::Lt, {bound, Term::current(0)})});
  EXPECT_EQ(shown(substitute(formula, [](const Term&) { return Term::numeral(-2); })),
            "(forall ((b0 Int)) (< b0 (- 2)))");
  EXPECT_EQ(free_variables(formula).size(), 1);
}

TEST(Terms, HaveALimitedDepth) {
  // The lower half is freed separately, since a sanitizer's stack frames are large.
  Term lower_half = Term::current(0);
  while (lower_half.depth() < Term::max_depth / 2) lower_half = Term::apply(Op::Abs, {lower_half});
  Term term = lower_half;
  while (term.depth() < Term::max_depth) term = Term::apply(Op::Abs, {term});
  EXPECT_THROW(Term::apply(Op::Abs, {term}), InputError);
}

}  // namespace
}  // namespace haltcert::testing
