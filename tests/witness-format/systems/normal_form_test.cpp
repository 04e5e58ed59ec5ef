// Random rules allow the same steps before and after they are read, written and read again.
// Every value that a rule chooses is -1, 0 or 1, so the steps can be listed.
#include <random>
#include <set>

#include "tests/witness-format/helpers.hpp"

namespace haltcert::testing {
namespace {

using Steps = std::set<std::vector<Integer>>;

class RandomRules {
 public:
  explicit RandomRules(unsigned seed) : random_(seed) {}

  Rule next() {
    std::vector<Term> conditions{formula(2)};
    for (std::size_t i = 0; i < 3; ++i) {
      const Term size = Term::apply(Op::Abs, {Term::local(i)});
      conditions.push_back(Term::apply(Op::Le, {size, Term::numeral(1)}));
      if (pick(3) > 0) conditions.push_back(equality());
    }
    return {0, 0, std::vector(3, Sort::Int), conjunction(conditions), {integer(2), integer(1)}};
  }

 private:
  std::size_t pick(std::size_t count) { return random_() % count; }

  Term equality() {
    std::vector<Term> sides{Term::local(pick(3)), integer(pick(2))};
    if (pick(2) == 0) std::swap(sides[0], sides[1]);
    return Term::apply(Op::Eq, sides);
  }

  Term integer(std::size_t depth) {
    if (depth == 0 && pick(5) == 0) return Term::numeral(static_cast<int>(pick(3)) - 1);
    if (depth == 0) return pick(3) == 0 ? Term::current(pick(2)) : Term::local(pick(3));
    const Term left = integer(depth - 1);
    const Term right = pick(4) == 0 ? left : integer(depth - 1);
    if (pick(5) == 0) return Term::apply(Op::Ite, {formula(depth - 1), left, right});
    const std::vector ops{Op::Add, Op::Sub, Op::Mul};
    return Term::apply(ops[pick(3)], {left, right});
  }

  Term formula(std::size_t depth) {
    if (depth == 0) {
      return pick(2) == 0 ? equality() : Term::apply(Op::Le, {integer(0), integer(0)});
    }
    const std::vector ops{Op::And, Op::Or, Op::Or, Op::Implies, Op::Xor};
    return Term::apply(ops[pick(5)], {formula(depth - 1), formula(depth - 1)});
  }

  std::mt19937 random_;
};

// Each as the state before and the state after.
Steps steps_of(const Rule& rule, bool exact_only) {
  Steps steps;
  std::vector<int> values(2 + rule.locals.size(), -1);
  const auto value_of = [&](Variable variable) {
    return Integer(values.at(variable.index + (variable.role == Role::Local ? 2 : 0)));
  };
  for (std::size_t carry = 0; carry < values.size();) {
    if (evaluate(rule.guard, value_of) != 0 &&
        (!exact_only || evaluate(rule.exact, value_of) != 0)) {
      steps.insert({values[0], values[1], evaluate(rule.updates[0], value_of),
                    evaluate(rule.updates[1], value_of)});
    }
    for (carry = 0; carry < values.size() && ++values[carry] > 1; ++carry) values[carry] = -1;
  }
  return steps;
}

TEST(NormalForm, KeepsTheStepsThroughWritingAndReading) {
  RandomRules rules(1);
  System system = parse_system(ari(""), "-");
  std::size_t steps = 0;
  for (int round = 0; round < 60; ++round) {
    system.rules = {rules.next()};
    const Steps expected = steps_of(system.rules[0], false);
    const std::string text = to_ari(system);
    ASSERT_EQ(steps_of(parse_system(text, "-").rules.at(0), true), expected) << text;
    steps += expected.size();
  }
  EXPECT_GT(steps, 100);
}

TEST(NormalForm, AnExactStepOwesNothingToDivisionByZero) {
  for (const auto& [rule, exact_steps] : std::vector<std::pair<std::string, std::size_t>>{
           {"(f (div x y) y)", 6},
           {"(f (ite (= y 0) 0 (div x y)) y)", 9},
           {"(f (ite (= x 0) 0 (div x y)) y)", 7},
           {"(f x y) :guard (or (= x 0) (= (mod x y) 0))", 7},
           {"(f x y) :guard (=> (= x 0) (= (mod x y) 0))", 8},
           {"(f x y) :guard (not (and (= x 0) (= (mod x y) 1)))", 8},
           {"(f z y) :guard (= z (div x 0))", 0},
       }) {
    const Rule read = parse_system(ari("(rule (f x y) " + rule + ")"), "-").rules.at(0);
    EXPECT_EQ(steps_of(read, true).size(), exact_steps) << rule;
  }
}

TEST(NormalForm, EachDivisionByZeroHasItsOwnResult) {
  const Rule rule = parse_system(ari("(rule (f x 0) (f (div x 0) (div x 0)))"), "-").rules.at(0);
  EXPECT_EQ(steps_of(rule, false).size(), 3 * 3 * 3);
}

}  // namespace
}  // namespace haltcert::testing
