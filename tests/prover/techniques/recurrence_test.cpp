// Each technique is called directly. Their work is counted in steps, so load changes no result.
#include "prover/techniques/recurrence/techniques.hpp"

#include <gtest/gtest.h>

#include "prover/techniques/recurrence/successors.hpp"
#include "prover/techniques/recurrence/way_back.hpp"
#include "tests/prover/subject.hpp"
#include "tests/prover/variables.hpp"

namespace haltcert {
namespace {

using testing::koat;
using testing::Subject;

std::string verdict(Finding (*technique)(const Task&), const std::string& rules) {
  const Subject subject(koat(rules));
  return subject.verdict_of(technique(subject.task()));
}

TEST(Lasso, AsksThatAGuardNeverGetsCloserToFailing) {
  EXPECT_EQ(verdict(quick_recurrence, "start(x,y) -> f(x,y)  f(x,y) -> f(x + y,y + 1) :|: x > 0"),
            "NO");
}

TEST(Lasso, FindsACycleOfSeveralSteps) {
  EXPECT_EQ(verdict(quick_recurrence, R"(
    start(x,y) -> f(1,y)
    f(x,y) -> f(0 - x,y + 2) :|: x > 0 && y > 0
    f(x,y) -> f(0 - x,y - 1) :|: x < 0 && y > 0)"),
            "NO");
}

TEST(Lasso, MakesTheChoicesThatKeepTheRunGoing) {
  EXPECT_EQ(verdict(quick_recurrence, "start(x) -> f(x)  f(x) -> f(u) :|: x > 0 && u > x"), "NO");
}

TEST(Lasso, GivesValuesToTheVariablesThatSlicingRemoved) {
  EXPECT_EQ(verdict(quick_recurrence, R"(
    start(x,sum) -> count(3,7)
    count(x,sum) -> count(x - 1,sum * sum + x) :|: x > 0
    count(x,sum) -> spin(x,sum) :|: x <= 0
    spin(x,sum) -> spin(x,sum + 1))"),
            "NO");
}

TEST(Lasso, FindsNothingWhereTheEndlessLoopIsOutOfReach) {
  EXPECT_EQ(verdict(quick_recurrence, "start(x) -> f(5)  f(x) -> f(x - 1) :|: x != 0"), "MAYBE");
}

TEST(Lasso, TakesProductsExactly) {
  EXPECT_EQ(verdict(quick_recurrence, "start(x) -> f(x)  f(x) -> f(x) :|: x * x = 4"), "NO");
  EXPECT_EQ(verdict(quick_recurrence, "start(x) -> f(x)  f(x) -> f(x) :|: x * x = 3"), "MAYBE");
}

TEST(Lasso, GoesOnFromARunThatItIsGiven) {
  const Subject subject(koat("start(x) -> f(x)  f(x) -> f(x + 1) :|: x > 0"));
  const NodeId start = subject.task().program.transitions.front().to;
  const Finding finding =
      recurrence_from(subject.task(), {{start, {{var_x, 41}}}, {subject.head(), {{var_x, 41}}}});
  ASSERT_EQ(subject.verdict_of(finding), "NO");
  EXPECT_EQ(std::get<TraceState>(finding->proof.trace.front()).values.at(0).value(), 41);
}

constexpr const char* late_loop = R"(
    start(x,y) -> count(0,0)
    count(x,y) -> count(x + 1,y + 2) :|: x < 100000
    count(x,y) -> spin(x,y) :|: x >= 100000
    spin(x,y) -> spin(x,y) :|: y = 200000)";

TEST(Acceleration, ReachesALateLoopWithAShortTrace) {
  const Subject subject(koat(late_loop));
  const Finding finding = accelerated_lasso(subject.task());
  ASSERT_EQ(subject.verdict_of(finding), "NO");
  EXPECT_LT(finding->proof.trace.size(), 10U);
}

TEST(Acceleration, MakesAnInnerLoopPartOfTheCycle) {
  EXPECT_EQ(verdict(accelerated_lasso, R"(
    start(x) -> f(0)
    f(x) -> f(x + 1) :|: x < 50000
    f(x) -> f(0) :|: x = 50000)"),
            "NO");
}

TEST(Acceleration, FindsAStateThatRepeats) {
  EXPECT_EQ(verdict(accelerated_lasso, R"(
    start(x,y) -> f(x,y)
    f(x,y) -> f(y,y - x) :|: x < 5 && x > -5 && x != y)"),
            "NO");
}

constexpr const char* aperiodic = R"(
    start(x,y) -> f(x,y)
    f(x,y) -> f(x - y,y + 1) :|: x > y && y > 0
    f(x,y) -> f(x + 1,y - x + 1) :|: x <= y && x > 0)";

TEST(PreImages, FindASetThatNeedsSeveralTransitions) {
  EXPECT_EQ(verdict(preimage_fixpoint, aperiodic), "NO");
}

TEST(PreImages, FindNothingInALoopThatEnds) {
  EXPECT_EQ(verdict(preimage_fixpoint, "start(x) -> f(x)  f(x) -> f(x - 1) :|: x > 0"), "MAYBE");
}

TEST(Sampling, GeneralisesAnAperiodicRun) {
  EXPECT_EQ(verdict(sampled_recurrence, aperiodic), "NO");
}

TEST(Sampling, GeneralisesANonLinearRun) {
  EXPECT_EQ(verdict(sampled_recurrence, "start(x) -> f(x)  f(x) -> f(x * x + 1) :|: x > 3"), "NO");
}

// The set is given, because which one a search finds decides whether successors are needed.
TEST(Successors, AreNamedOnlyWhereANonLinearStepHasAChoice) {
  const Term positive = Term::apply(Op::Gt, {Term::current(0), Term::numeral(0)});
  for (const auto& [bound, is_needed] : {std::pair{"x * x", true}, std::pair{"2 * x", false}}) {
    const Subject subject(
        koat(std::string("start(x) -> f(x)  f(x) -> f(u) :|: x > 0 && u > ") + bound));
    const Task task = subject.task();
    const StateSet set{{subject.head(), positive}};
    EXPECT_EQ(recurrence::successors_at(subject.head(), task.system, task.program, set).empty(),
              !is_needed);
    const NodeId start = task.program.transitions.front().to;
    const haltcert::Run run{{start, {{var_x, 1}}}, {subject.head(), {{var_x, 1}}}};
    EXPECT_EQ(subject.verdict_of(nontermination_witness(task.system, task.program, run, set)),
              "NO");
  }
}

}  // namespace
}  // namespace haltcert
