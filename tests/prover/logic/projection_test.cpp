// Projection and interpolation.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "prover/logic/interpolation.hpp"
#include "tests/prover/variables.hpp"

namespace haltcert {
namespace {

class Logic : public ::testing::Test {
 protected:
  static bool equivalent(const Formula& a, const Formula& b) { return !satisfiable(a != b); }

  int between(int low, int high) {
    return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1));
  }

  Formula random_atom(const Formulas& variables) {
    z3::expr sum = to_z3(Integer(between(-4, 4)));
    for (const z3::expr& variable : variables) sum = sum + between(-3, 3) * variable;
    const int kind = between(0, 7);
    if (kind == 0) return z3::mod(sum, between(2, 3)) == 0;
    return kind == 1 ? sum == 0 : sum >= 0;
  }

  Formula random_formula(const Formulas& variables) {
    Formulas atoms;
    while (atoms.size() < 4) atoms.push_back(random_atom(variables));
    return atoms[0] && atoms[1] && (atoms[2] || !atoms[3]);
  }

  const z3::expr x = constant(var_x);
  const z3::expr y = constant(var_y);
  const z3::expr x1 = constant(primed(var_x));
  const z3::expr y1 = constant(primed(var_y));
  const z3::expr k = constant(Var::local(0));
  const z3::expr m = constant(Var::local(1));

 private:
  std::mt19937 random_{7};  // NOLINT(cert-msc32-c,cert-msc51-cpp): the tests must repeat.
};

TEST_F(Logic, EliminatesAVariableUnderDiv) {
  EXPECT_TRUE(equivalent(eliminate(k > 6 && x == k / 3, is_current), x >= 2));
}

TEST_F(Logic, EliminatesAVariableUnderModByANegativeConstant) {
  EXPECT_TRUE(equivalent(eliminate(z3::mod(k, -5) == x, is_current), x >= 0 && x <= 4));
}

TEST_F(Logic, KeepsDivisibility) {
  EXPECT_TRUE(equivalent(eliminate(x == 6 * k + 4 * m + 1, is_current), z3::mod(x, 2) == 1));
}

TEST_F(Logic, EliminationAgreesWithEnumeration) {
  for (int round = 0; round < 40; ++round) {
    const Formula formula = random_formula({x, k, m}) && z3::abs(k) <= 2 && z3::abs(m) <= 2;
    const Formula projection = eliminate(formula, is_current);
    const std::vector<Var> left = variables_in(projection);
    ASSERT_TRUE(std::all_of(left.begin(), left.end(), is_current));
    for (int value = -6; value <= 6; ++value) {
      bool expected = false;
      for (int pair = 0; pair < 25 && !expected; ++pair) {
        expected = holds_at(
            formula,
            {{var_x, value}, {Var::local(0), pair / 5 - 2}, {Var::local(1), pair % 5 - 2}});
      }
      ASSERT_EQ(holds_at(projection, {{var_x, value}}), expected) << formula << " at " << value;
    }
  }
}

TEST_F(Logic, ComputesPreimages) {
  const Cube halve{{Linear::of(var_x) - Linear::of(primed(var_x), 2), true}};
  EXPECT_TRUE(equivalent(preimage(halve, x > 3), x > 6 && z3::mod(x, 2) == 0));
}

TEST_F(Logic, SimplifiesWithoutChangingTheMeaning) {
  EXPECT_TRUE(z3::eq(simplified(x > 0 && (x > -5 || y == 3)), simplified(x >= 1)));
  for (int round = 0; round < 15; ++round) {
    const Formula formula = random_formula({x, y});
    ASSERT_TRUE(equivalent(simplified(formula), formula)) << formula;
  }
}

TEST_F(Logic, InterpolantsGeneralise) {
  const auto sets = interpolate(x1 == x - 1 || x1 == x - 2, x <= 1 && x1 > 0, is_endpoint);
  EXPECT_TRUE(equivalent(formula_of(sets), x1 < x));
}

TEST_F(Logic, SplitsAFarkasSum) {
  const Formula a = x1 == k - 1 && k == x && y1 == y;
  const Formula b = x1 + y1 >= x + y;
  EXPECT_TRUE(equivalent(formula_of(interpolate(a, b, is_endpoint)), !b));
  EXPECT_TRUE(equivalent(formula_of(interpolate(a, b, is_endpoint, {.split_sums = true})),
                         x1 < x && y1 <= y));
}

TEST_F(Logic, InterpolatesWhereOnlyIntegralitySeparates) {
  const auto sets = interpolate(x == 2 * k && y > 0, x == 2 * m + 1, is_current);
  EXPECT_TRUE(equivalent(formula_of(sets), z3::mod(x, 2) == 0));
}

TEST_F(Logic, BuildsOnlyTheRegionsThatAreAskedFor) {
  const Formula a = x == 0 || x == 10;
  EXPECT_EQ(interpolate(a, x == 5, is_current).size(), 2U);
  EXPECT_EQ(interpolate(a, x == 5, is_current, {.most_sets = 1}).size(), 1U);
}

TEST_F(Logic, RandomInterpolantsSeparate) {
  for (int round = 0; round < 30; ++round) {
    const Formula a = random_formula({x, k}) && z3::abs(k) <= 3;
    const Formula b = random_formula({x, y, m}) && !eliminate(a, is_current);
    const Formula interpolant = formula_of(interpolate(a, b, is_current, {round % 2 == 0}));
    const std::vector<Var> used = variables_in(interpolant);
    ASSERT_TRUE(std::all_of(used.begin(), used.end(), is_current));
    ASSERT_FALSE(satisfiable(a && !interpolant)) << a;
    ASSERT_FALSE(satisfiable(b && interpolant)) << b;
  }
}

}  // namespace
}  // namespace haltcert
