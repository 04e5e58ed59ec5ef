// SNA, ItpTig and ItpTig+, with the corrections that docs/algorithm.md lists.
#include "prover/techniques/itptig/itptig.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "prover/logic/projection.hpp"
#include "prover/techniques/itptig/proofs.hpp"
#include "prover/techniques/itptig/ranks.hpp"
#include "tests/prover/subject.hpp"
#include "tests/prover/variables.hpp"

namespace haltcert::itptig {
namespace {

class Subject : public testing::Subject {
 public:
  using testing::Subject::Subject;

  [[nodiscard]] Problem root() const {
    return make_problem(task().program, std::nullopt, steps_of(live_transitions(task())));
  }

  [[nodiscard]] std::string verdict(const ItpTigOptions& options = {}) const {
    return verdict_of(run_itptig(task(), options));
  }
};

Subject rules(const std::string& text) {
  return Subject(testing::koat(text));
}

Subject paper(const std::string& name) {
  return Subject(read_file(testing::source_path("examples/paper-" + name + ".ari")));
}

bool equivalent(const Formula& a, const Formula& b) {
  return !satisfiable(a != b);
}

Linear now(Var var) {
  return Linear::of(var);
}
Linear then(Var var) {
  return Linear::of(primed(var));
}

class ItpTigPlus : public ::testing::TestWithParam<SafetyEngineKind> {
 protected:
  static std::string verdict(const Subject& subject) {
    return subject.verdict({Engine::ItpTigPlus, GetParam()});
  }
};

TEST_P(ItpTigPlus, DecidesThePapersExamples) {
  EXPECT_EQ(verdict(paper("1-skip-zero")), "NO");
  EXPECT_EQ(verdict(paper("1-stop-at-zero")), "YES");
  EXPECT_EQ(verdict(paper("2-coverage")), "YES");
  EXPECT_EQ(verdict(paper("4-limitation")), "YES");
}

TEST_P(ItpTigPlus, ProvesNestedLoopsWhoseVariablesChangePlaces) {
  EXPECT_EQ(verdict(rules(R"(
    start(x,y,n) -> outer(x,y,n)
    outer(x,y,n) -> inner(0,n,x) :|: x < n
    inner(y,n,x) -> inner(y + 1,n,x) :|: y < 100000
    inner(y,n,x) -> outer(x + 1,y,n) :|: y >= 100000)")),
            "YES");
}

TEST_P(ItpTigPlus, LearnsTheInvariantThatAnInnerLoopNeeds) {
  EXPECT_EQ(verdict(rules(R"(
    start(x,y,z) -> outer(x,y,z) :|: z <= 0
    outer(x,y,z) -> inner(x - 1,u,z) :|: x > 0
    inner(x,y,z) -> inner(x + z,y - 1,z) :|: y > 0
    inner(x,y,z) -> outer(x,y,z) :|: y <= 0)")),
            "YES");
}

TEST_P(ItpTigPlus, ProvesALoopOfThreePhases) {
  EXPECT_EQ(verdict(rules("start(x,y,z) -> f(x,y,z)  f(x,y,z) -> f(x + y,y + z,z - 1) :|: x > 0")),
            "YES");
}

TEST_P(ItpTigPlus, FindsARankThatNoSingleTurnSuggests) {
  EXPECT_EQ(verdict(rules(R"(
    start(x,y) -> f(x,y)
    f(x,y) -> f(x - 1,y + 1) :|: x > 0 && y > 0
    f(x,y) -> f(x + 2,y - 3) :|: x > 0 && y > 0)")),
            "YES");
}

// Blocking alone would go on for ever here, through ever longer terminating runs.
TEST_P(ItpTigPlus, FindsARecurrentSetAmongTheUncoveredStates) {
  EXPECT_EQ(verdict(rules("start(x,y) -> f(x,y)  f(x,y) -> f(x + y,y) :|: x > 0")), "NO");
}

TEST_P(ItpTigPlus, FindsARecurrentSetThatNeedsDivisibility) {
  EXPECT_EQ(verdict(rules("start(x) -> f(x)  f(x) -> f(x + 2) :|: x = 2 * u + 1")), "NO");
}

TEST_P(ItpTigPlus, AgreesWithTheCheckerOnRandomBoundedSystems) {
  std::mt19937 random(11);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat.
  const auto small = [&] { return static_cast<int>(random() % 3) - 1; };
  const auto term = [&] {
    const std::vector<int> factors{small(), small(), small()};
    return fmt::format("({})*x + ({})*y + ({})", factors[0], factors[1], factors[2]);
  };
  std::set<std::string> verdicts;
  for (int round = 0; round < 12; ++round) {
    std::string text = "start(x,y) -> f(x,y)\nf(x,y) -> f(x - 1,y) :|: x = 3\n";
    for (int rule = 0; rule < 2; ++rule) {
      const std::vector<std::string> terms{term(), term(), term()};
      text += fmt::format("f(x,y) -> f({},{}) :|: {} > 0 && x < 3 && x > -3 && y < 3 && y > -3\n",
                          terms[0], terms[1], terms[2]);
    }
    verdicts.insert(verdict(rules(text)));
  }
  EXPECT_EQ(verdicts, (std::set<std::string>{"NO", "YES"}));
}

INSTANTIATE_TEST_SUITE_P(Engines, ItpTigPlus,
                         ::testing::Values(SafetyEngineKind::Pdr, SafetyEngineKind::Tpa),
                         [](const auto& engine) {
                           return engine.param == SafetyEngineKind::Pdr ? "Pdr" : "Tpa";
                         });

TEST(Sna, ProvesNonterminationOnly) {
  EXPECT_EQ(paper("1-skip-zero").verdict({Engine::Sna}), "NO");
  EXPECT_EQ(paper("1-stop-at-zero").verdict({Engine::Sna}), "MAYBE");
}

TEST(ItpTig, ProvesBothVerdicts) {
  EXPECT_EQ(paper("1-skip-zero").verdict({Engine::ItpTig}), "NO");
  EXPECT_EQ(paper("2-coverage").verdict({Engine::ItpTig}), "YES");
}

TEST(ItpTig, StatesTheCoverageAndTheInvariantThatMakesItEnough) {
  const Subject subject = paper("2-coverage");
  TransitionInvariant invariant(subject.task());
  invariant.close([](NodeId /*node*/, const Formula& /*states*/) { return true; }, 0);
  const Term coverage = invariant.loops().front().argument().coverage.at("loop");
  EXPECT_TRUE(equivalent(formula_of(coverage), constant(var_x) >= -10));
  const Witness witness = run_itptig(subject.task(), {}).value().proof;
  EXPECT_FALSE(holds_at(formula_of(witness.invariant.at("loop")), {{var_x, -11}}));
}

TEST(ItpTig, ShowsUncoveredStatesToTheHookAndReturnsItsFinding) {
  const Subject subject = rules("start(x,y) -> f(x,y)  f(x,y) -> f(x + y,y) :|: x > 0");
  const auto hook = [](const haltcert::Run& run) {
    EXPECT_GE(run.back().values.at(var_y), 0);
    return ProofStep{{.notes = {"from the hook"}}, {}};
  };
  EXPECT_EQ(run_itptig(subject.task(), {.on_uncovered = hook}).value().proof.notes.size(), 1U);
}

TEST(ItpTig, DrawsNoRecurrentSetFromAnOverApproximation) {
  EXPECT_EQ(rules("start(x,y) -> f(x,y)  f(x,y) -> f(x,y) :|: x*x*x = 2").verdict(), "MAYBE");
}

TEST(TrInvGen, AnInterpolantAndTheGuardGiveTheRank) {
  const Cube count_up{below_zero(now(var_x) - now(var_y)),
                      {then(var_x) - now(var_x) - Integer(1), true},
                      {then(var_y) - now(var_y), true}};
  EXPECT_EQ(rank_by_interpolation(count_up, constant(var_x) >= constant(var_y)).ranked,
            std::vector{now(var_y) - now(var_x)});
}

TEST(Correction, ARankingNeedsALowerBound) {
  EXPECT_FALSE(find_rank({decrease_of(now(var_x))}));
  EXPECT_EQ(find_rank({decrease_of(now(var_x)), {now(var_x) + Integer(5)}}), now(var_x));
  EXPECT_EQ(rules("start(x) -> f(x)  f(x) -> f(x - 1) :|: x < 0").verdict(), "NO");
}

TEST(Correction, BlockTermLooksAtTheFirstStep) {
  const Subject subject = rules("start(x) -> f(0)  f(x) -> f(1) :|: x = 0  f(x) -> f(0) :|: x = 0");
  const Trace leaving{.states = {{subject.head(), {{var_x, 0}}}, {subject.head(), {{var_x, 1}}}}};
  const Formula blocked = block_term(subject.root(), leaving, false).blocked[subject.head()];
  EXPECT_TRUE(equivalent(blocked, constant(var_x) != 0));
  for (const Engine engine : {Engine::Sna, Engine::ItpTig, Engine::ItpTigPlus}) {
    EXPECT_EQ(subject.verdict({engine}), "NO");
  }
}

TEST(Correction, ARecurrentSetMustBeReached) {
  const Subject subject = rules("start(x) -> f(0)  f(x) -> f(x) :|: x = 1");
  SafetyChecker checker(subject.task().program, SafetyEngineKind::Pdr);
  for (const Formula& set : {truth(false), constant(var_x) == 1}) {
    const Formulas invariant(subject.task().program.nodes.size(), set);
    EXPECT_FALSE(nontermination(subject.task(), subject.root(), checker, invariant));
  }
  EXPECT_EQ(subject.verdict({Engine::Sna}), "MAYBE");
}

TEST(Correction, RunsThatAllEndNeedNoCommonBound) {
  EXPECT_EQ(rules(R"(
    start(x,y) -> f(1,0)
    f(x,y) -> f(0,u) :|: x = 1
    f(x,y) -> f(0,y - 1) :|: x = 0 && y > 0)")
                .verdict(),
            "YES");
}

TEST(Correction, BlockedStatesComeWithLayersAndAnInvariant) {
  const Subject subject = rules("start(x) -> f(3)  f(x) -> f(10 - 2*x) :|: x >= 0");
  SafetyChecker checker(subject.task().program, SafetyEngineKind::Pdr);
  const Trace trace = checker.check_sink(subject.root()).trace.value();
  const Problem root = block_term(subject.root(), trace, true);
  ASSERT_TRUE(checker.check(root, {{subject.head(), truth(true)}}).invariant);
  const ProofStep step = termination_by_blocking(subject.task(), root, checker);
  EXPECT_GT(std::get<BlockedArgument>(step.proof.arguments.front()).layers.size(), 2U);
  EXPECT_EQ(subject.verdict_of(step), "YES");
}

// The only endless run swings between 1 and -1; at 1 it is in the sink of a subproblem.
TEST(Correction, WhatASubproblemBlocksNeedNotTerminate) {
  EXPECT_EQ(rules(R"(
    start(x) -> f(x)
    f(x) -> f(x - 2) :|: x > 0
    f(x) -> f(1) :|: x = -1
    f(x) -> f(0) :|: x = -1)")
                .verdict(),
            "NO");
}

TEST(Correction, TheFormulasOfExamples2And4) {
  const z3::expr x = constant(var_x);
  const Subject second = paper("2-coverage");
  Formulas no_sink = second.root().sink;
  no_sink[second.head()] = !no_sink[second.head()];
  EXPECT_TRUE(
      equivalent(predecessors(second.root().steps, no_sink)[second.head()], x > 1 || x < -10));

  Formulas uncovered;
  for (const Step& step : paper("4-limitation").root().steps) {
    const Cube rising{below_zero(decrease_of(now(var_x)).term)};
    uncovered.push_back(preimage(step.relation + rising, truth(true)));
  }
  EXPECT_TRUE(equivalent(!any_of(uncovered), x <= 0 || constant(var_y) >= 10));
}

}  // namespace
}  // namespace haltcert::itptig
