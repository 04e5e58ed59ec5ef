#include "prover/report/notation.hpp"

#include <gtest/gtest.h>

#include "witness-format/witness/witness_io.hpp"

namespace haltcert::explain {
namespace {

// The ordinary notation for an SMT-LIB formula over x, y and z.
std::string infix(const std::string& formula) {
  const Witness witness = parse_witness(
      "{format: haltcert-witness, version: 1, verdict: terminating, variables: [x, y, z],"
      " cutpoints: [l], arguments: [{kind: transition-invariant, within: [l], disjuncts:"
      " [{from: l, to: l, ranking: x, relation: \"" +
          formula + "\"}]}]}",
      "test.yaml");
  const auto& argument = std::get<TransitionInvariantArgument>(witness.arguments.at(0));
  return to_infix(argument.disjuncts.at(0).relation, witness.variables);
}

TEST(Notation, WritesOperatorsBetweenTheirOperands) {
  EXPECT_EQ(infix("(and (< x' x) (> x 0))"), "x' < x && x > 0");
  EXPECT_EQ(infix("(=> (= x 1) (distinct y 2))"), "x == 1 ==> y != 2");
  EXPECT_EQ(infix("(= (abs (- x y)) (mod z 2))"), "abs(x - y) == z mod 2");
}

TEST(Notation, FoldsSignsIntoSums) {
  EXPECT_EQ(infix("(>= (+ x (* -1 y) (* (- 2) z) -3) (- 1))"), "x - y - 2 * z - 3 >= -1");
  EXPECT_EQ(infix("(= (- x (- y) -2) (+ (* -3 x) y))"), "x + y + 2 == -3 * x + y");
}

TEST(Notation, KeepsTheBracketsThatCarryMeaning) {
  EXPECT_EQ(infix("(= (- x (- y z)) (* 2 (+ x 1)))"), "x - (y - z) == 2 * (x + 1)");
  EXPECT_EQ(infix("(= (+ x (* -1 (+ y z))) (- (- x)))"), "x - (y + z) == -(-x)");
  EXPECT_EQ(infix("(= (* x (div y 2)) (- (div x 2)))"), "x * (y div 2) == -(x div 2)");
  EXPECT_EQ(infix("(= (* -1 (div x 2) y) 0)"), "-(x div 2) * y == 0");
  EXPECT_EQ(infix("(or (> x 0) (and (> y 0) (> z 0)))"), "x > 0 || (y > 0 && z > 0)");
  EXPECT_EQ(infix("(> (ite (> x 0) x (- x)) 1)"), "(x > 0 ? x : -x) > 1");
  EXPECT_EQ(infix("(= (> x 0) (> y 0))"), "(x > 0) == (y > 0)");
}

TEST(Notation, TurnsNegatedComparisonsRound) {
  EXPECT_EQ(infix("(and (not (< x 0)) (not (= y 0)) (not (>= z 0)))"), "x >= 0 && y != 0 && z < 0");
  EXPECT_EQ(infix("(not (and (< x 0) (< y 0)))"), "!(x < 0 && y < 0)");
}

TEST(Notation, SpellsOutTheCasesOfAPiecewiseTerm) {
  const Term x = Term::current(0);
  const Term zero = Term::numeral(0);
  const auto when = [&](Op comparison, const Term& then, const Term& otherwise) {
    return Term::apply(Op::Ite, {Term::apply(comparison, {x, zero}), then, otherwise});
  };
  const Term minus_x = Term::apply(Op::Sub, {x});
  EXPECT_EQ(to_cases(x, {"x"}), "x");
  EXPECT_EQ(to_cases(when(Op::Gt, x, minus_x), {"x"}), "x if x > 0; otherwise -x");
  EXPECT_EQ(to_cases(when(Op::Gt, zero, when(Op::Eq, zero, minus_x)), {"x"}),
            "-x if x <= 0 && x != 0; otherwise 0");
  Term huge = x;
  for (int i = 0; i < 80; ++i) huge = when(Op::Gt, huge, huge);
  EXPECT_TRUE(to_cases(huge, {"x"}).ends_with("..."));
}

TEST(Notation, CutsOffATermThatSharingMakesHuge) {
  Term term = Term::current(0);
  for (int i = 0; i < 80; ++i) term = Term::apply(Op::Add, {term, term});
  const std::string text = to_infix(term, {"x"});
  EXPECT_LT(text.size(), 110'000U);
  EXPECT_TRUE(text.ends_with("..."));
}

}  // namespace
}  // namespace haltcert::explain
