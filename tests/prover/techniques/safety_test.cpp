// One suite of safety problems for both engines.
#include <gtest/gtest.h>

#include "prover/techniques/safety/engine.hpp"
#include "prover/techniques/safety/reachability.hpp"
#include "tests/prover/variables.hpp"

namespace haltcert::safety {
namespace {

class Safety : public ::testing::TestWithParam<SafetyEngineKind> {
 protected:
  // One loop over x and y.
  static Problem loop(const Formula& initial, const Formula& step, const Formula& bad) {
    return {{{}, {var_x, var_y}, {}}, {{0, 1, primed(initial)}, {1, 1, step}, {1, 2, bad}}};
  }

  static void expect_safe(const Problem& problem) {
    const Answer answer = solve(problem, GetParam(), 0);
    ASSERT_TRUE(answer.invariant);
    EXPECT_TRUE(is_safe_invariant(problem, *answer.invariant));
  }

  static haltcert::Run counterexample(const Problem& problem) {
    return solve(problem, GetParam(), 0).trace.value().states;
  }

  const z3::expr x = constant(var_x);
  const z3::expr y = constant(var_y);
  const z3::expr x1 = constant(primed(var_x));
  const z3::expr y1 = constant(primed(var_y));
  const z3::expr any = constant(Var::local(0));
};

TEST_P(Safety, ProvesABound) {
  expect_safe(loop(x == 0, x1 == x + 1, x < 0));
}

TEST_P(Safety, ProvesABoundThatTheGuardGives) {
  expect_safe(loop(x == 0, x < 1000 && x1 == x + 1, x > 1000));
}

TEST_P(Safety, ProvesARelationBetweenVariables) {
  expect_safe(loop(x == y, x1 == x + any && y1 == y + any, x != y));
}

TEST_P(Safety, FindsASupportingInvariant) {
  expect_safe(loop(x == 0 && y == 1, x1 == y && y1 == y + 1, x < 0));
}

TEST_P(Safety, ProvesParity) {
  expect_safe(loop(x == 2 * any, x1 == x + 2, z3::mod(x, 2) == 1));
}

TEST_P(Safety, CarriesAnInvariantThroughTwoLoops) {
  expect_safe({{{}, {var_x, var_y}, {var_x}, {}},
               {{0, 1, x1 == 0 && y1 >= 0},
                {1, 1, x < y && x1 == x + 1 && y1 == y},
                {1, 2, x >= y && x1 == x},
                {2, 2, x > 0 && x1 == x - 1},
                {2, 3, x < 0}}});
}

// Spacer's own preprocessing gives an invariant here that breaks the last clause.
TEST_P(Safety, RespectsClausesThatCannotFire) {
  Problem problem = loop(x == 20 && y == 20, x == 0 && y == 30 && x1 == 0, x == 0 && y == 0);
  problem.edges.push_back({1, 2, x == 4 && y == 4});
  expect_safe(problem);
}

TEST_P(Safety, HandlesNodesWithoutVariablesAndEdgesThatCannotBeTaken) {
  const Formula always = truth(true);
  expect_safe({{{}, {}, {}, {}}, {{0, 1, any < any}, {1, 2, always}, {2, 3, always}}});
  EXPECT_EQ(
      counterexample({{{}, {}, {}, {}}, {{0, 1, always}, {1, 2, always}, {2, 3, always}}}).size(),
      2U);
}

TEST_P(Safety, FindsABadInitialState) {
  const haltcert::Run run = counterexample(loop(x > 5, truth(false), x == 7));
  ASSERT_EQ(run.size(), 1U);
  EXPECT_EQ(run[0].values.at(var_x), 7);
}

TEST_P(Safety, FindsADeepCounterexample) {
  const haltcert::Run run = counterexample(loop(x == 0, x1 == x + 1 && y1 == y, x >= 60));
  ASSERT_GE(run.size(), 61U);
  EXPECT_EQ(run[60].values.at(var_x), 60);
}

TEST_P(Safety, FindsADeepCounterexampleThroughTwoPhases) {
  const Formula step = x1 == x + 1 && y1 == z3::ite(x >= 8, y + 1, y);
  const haltcert::Run run = counterexample(loop(x == 0 && y == 8, step, x == 16 && y == 16));
  EXPECT_EQ(run.size(), 17U);
}

TEST_P(Safety, GivesUpWhenTheEffortIsSpent) {
  const Answer answer = solve(loop(x == 0, x1 == x + 1, x == 1000000000), GetParam(), 20);
  EXPECT_FALSE(answer.trace || answer.invariant);
  expect_safe(loop(x == 0, x1 == x + 1, x < 0));
}

TEST_P(Safety, AnswersAboutAProgramWithTheHelpOfItsInvariants) {
  Program program;
  program.nodes = {{}, {.name = "count", .variables = {var_x}, .invariant = {{Linear::of(var_x)}}}};
  program.transitions = {
      {.from = 0, .to = 1, .updates = {{var_x, Linear(0)}}},
      {.from = 1, .to = 1, .updates = {{var_x, Linear::of(var_x, 2) + Integer(3)}}}};
  EXPECT_EQ(reach(program, {{1, term_of(x == 21)}}, GetParam()).run.value().size(), 4U);
  const StateSet invariant = reach(program, {{1, term_of(x == 1)}}, GetParam()).invariant.value();
  EXPECT_FALSE(holds_at(formula_of(invariant.at(1)), {{var_x, 1}}));
  EXPECT_TRUE(holds_at(formula_of(invariant.at(1)), {{var_x, 21}}));
}

TEST_P(Safety, RejectsAnInvariantThatIsNotInductive) {
  const Problem problem = loop(x == 0, x1 == x + 1, x < 0);
  EXPECT_FALSE(is_safe_invariant(problem, {truth(true), x == 0, truth(false)}));
}

INSTANTIATE_TEST_SUITE_P(Engines, Safety,
                         ::testing::Values(SafetyEngineKind::Pdr, SafetyEngineKind::Tpa),
                         [](const auto& engine) {
                           return engine.param == SafetyEngineKind::Pdr ? "Pdr" : "Tpa";
                         });

}  // namespace
}  // namespace haltcert::safety
