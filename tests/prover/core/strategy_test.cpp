#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>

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
std::vector<Verdict> offered_verdicts(const std::string& rules, std::size_t jobs,
                                      std::size_t undecided = 0) {
  const std::string text = testing::koat(rules);
  std::vector<Verdict> verdicts;
  const auto offer = [&](const Witness& witness, const std::string& /*technique*/) {
    EXPECT_EQ(testing::check(text, witness), "VALID");
    verdicts.push_back(witness.verdict);
    return verdicts.size() > undecided;
  };
  search(parse_system(text, "test.koat"), {.jobs = jobs},
         {offer, offer, [](const Progress& /*progress*/) {},
          [](const std::string& fault) { ADD_FAILURE() << fault; }});
  return verdicts;
}

TEST(Strategy, OffersAnotherProofIfTheCheckerCannotDecideOne) {
  EXPECT_EQ(offered_verdicts(R"(
    start(x,y) -> fly(x,y)
    fly(x,y) -> fly(x + y,y - 1) :|: x > 0)",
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
  EXPECT_EQ(offered_verdicts(rules, 1), std::vector{Verdict::Terminating});
  EXPECT_EQ(offered_verdicts(rules, 2), std::vector{Verdict::Terminating});
}

TEST(Strategy, FindsTheEndlessLoopBehindOneThatEnds) {
  EXPECT_EQ(offered_verdicts(R"(
    start(x,y) -> fly(x,y)
    fly(x,y) -> fly(x + y,y - 1) :|: x > 0
    fly(x,y) -> spin(x,y) :|: x <= 0
    spin(x,y) -> spin(x - 1,y) :|: x < y)",
                             1),
            std::vector{Verdict::Nonterminating});
}

}  // namespace
}  // namespace haltcert
