#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>

#include "prover/logic/terms.hpp"
#include "prover/program/quantifiers.hpp"
#include "prover/strategy/scheduler.hpp"
#include "prover/strategy/search.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert {
namespace {

std::string never_ends() {
  while (true) pause();
}

TEST(Scheduler, AJobThatNeverEndsDoesNotStarveAnother) {
  Scheduler scheduler(1);
  scheduler.add(0, 3, never_ends);
  scheduler.add(1, 1, [] { return std::string(300'000, 'x'); });
  const Scheduler::Result result = scheduler.next().value();
  EXPECT_EQ(result.job, 1);
  EXPECT_FALSE(result.failed);
  EXPECT_EQ(result.output.size(), 300'000);
  scheduler.cancel(0);
  EXPECT_FALSE(scheduler.next());
}

TEST(Scheduler, ReportsCrashesAndExceptions) {
  Scheduler scheduler(2);
  scheduler.add(0, 1, []() -> std::string { throw std::runtime_error("no luck"); });
  scheduler.add(1, 1, [] { return std::to_string(raise(SIGKILL)); });
  std::map<Scheduler::JobId, std::string> failures;
  while (const auto result = scheduler.next()) {
    EXPECT_TRUE(result->failed);
    failures[result->job] = result->output;
  }
  EXPECT_EQ(failures, (std::map<Scheduler::JobId, std::string>{{0, "no luck"}, {1, "Killed"}}));
}

// The verdicts of the witnesses that the search offers, each of which must be valid. The first
// `undecided` of them are not accepted.
std::vector<Verdict> offered_verdicts(const std::string& text, std::size_t jobs,
                                      std::size_t undecided = 0) {
  std::vector<Verdict> verdicts;
  const auto offer = [&](const Witness& witness, const std::string& /*technique*/) {
    EXPECT_EQ(testing::check(text, witness), "VALID");
    verdicts.push_back(witness.verdict);
    return verdicts.size() > undecided;
  };
  search(parse_system(text, "test"), {.jobs = jobs},
         {offer, offer, [](const Progress& /*progress*/) {},
          [](const std::string& fault) { ADD_FAILURE() << fault; }});
  return verdicts;
}

TEST(Strategy, OffersAnotherProofIfTheCheckerCannotDecideOne) {
  EXPECT_EQ(offered_verdicts(testing::koat(R"(
    start(x,y) -> fly(x,y)
    fly(x,y) -> fly(x + y,y - 1) :|: x > 0)"),
                             1, 1),
            std::vector(2, Verdict::Terminating));
}

TEST(Strategy, JoinsTheProofsOfSeveralComponents) {
  const std::string rules = R"(
    start(x,y) -> count(x,1)
    count(x,y) -> count(x - y,y + 1) :|: x > 0
    count(x,y) -> fly(u,v) :|: x <= 0
    fly(x,y) -> fly(x + y,y - 1) :|: x > 0
    fly(x,y) -> flip(u,v) :|: x <= 0
    flip(x,y) -> flip(1 - x,y) :|: x > 0
    flip(x,y) -> flip(-1 - x,y) :|: x < 0)";
  EXPECT_EQ(offered_verdicts(testing::koat(rules), 1), std::vector{Verdict::Terminating});
  EXPECT_EQ(offered_verdicts(testing::koat(rules), 2), std::vector{Verdict::Terminating});
}

TEST(Strategy, FindsTheEndlessLoopBehindOneThatEnds) {
  EXPECT_EQ(offered_verdicts(testing::koat(R"(
    start(x,y) -> fly(x,y)
    fly(x,y) -> fly(x + y,y - 1) :|: x > 0
    fly(x,y) -> spin(x,y) :|: x <= 0
    spin(x,y) -> spin(x - 1,y) :|: x < y)"),
                             1),
            std::vector{Verdict::Nonterminating});
}

std::vector<Verdict> verdicts_with_guard(const std::string& guard, const std::string& update) {
  return offered_verdicts(
      "(format LCTRS) (theory Ints) (entrypoint start) (fun start (-> Int Int)) (fun f (-> Int "
      "Int))"
      "(rule (start x) (f x)) (rule (f x) (f " +
          update + ") :guard " + guard + ")",
      1);
}

TEST(Quantifiers, AreEliminatedWhereTheReadersLeaveThem) {
  const std::vector ends{Verdict::Terminating};
  const std::vector endless{Verdict::Nonterminating};
  const std::string odd = "(not (exists ((k Int)) (= x (* 2 k))))";
  EXPECT_EQ(verdicts_with_guard(odd, "(+ x 1)"), ends);
  EXPECT_EQ(verdicts_with_guard(odd, "(+ x 2)"), endless);
  const std::string positive =
      "(forall ((k Int)) (exists ((j Int)) (or (< k x) (and (> j 0) (= j k)))))";
  EXPECT_EQ(verdicts_with_guard(positive, "(- x 1)"), ends);
  EXPECT_EQ(verdicts_with_guard(positive, "(+ x 1)"), endless);
  EXPECT_EQ(verdicts_with_guard("(forall ((b Bool)) (or b (> x 0)))", "(- x 1)"), ends);
  EXPECT_EQ(verdicts_with_guard("(> x 0)", "(ite " + odd + " (- x 1) (- x 2))"), ends);
}

TEST(Quantifiers, OverNonLinearArithmeticMakeTheRuleInexact) {
  const std::string no_square = "(not (exists ((k Int)) (= x (* k k))))";
  EXPECT_EQ(verdicts_with_guard("(and (> x 0) " + no_square + ")", "(- x 1)"),
            std::vector{Verdict::Terminating});
  const System system = parse_system(
      "(format LCTRS) (theory Ints) (entrypoint f) (fun f (-> Int Int))"
      "(rule (f x) (f x) :guard " +
          no_square + ")",
      "test");
  const Rule rule = without_quantifiers(system).value().rules.at(0);
  EXPECT_FALSE(has_quantifier(rule.guard));
  EXPECT_TRUE(rule.exact.is_false());
}

}  // namespace
}  // namespace haltcert
