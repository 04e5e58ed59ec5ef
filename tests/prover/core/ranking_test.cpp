#include <gtest/gtest.h>

#include "prover/ranking/techniques.hpp"
#include "prover/strategy/proof.hpp"
#include "tests/support/support.hpp"
#include "witness-format/load.hpp"

namespace haltcert {
namespace {

// What the checker says about the proof that one technique finds on its own.
std::string outcome_of(Finding (*technique)(const Task&), const std::string& rules) {
  const std::string text = testing::koat(rules);
  const System system = parse_system(text, "test.koat");
  Proof proof(system);
  for (const Component& component : live_components(proof.program())) {
    const Finding finding = technique({system, proof.program(), component});
    if (!finding) {
      return "nothing";
    }
    proof.adopt(component, *finding, false);
  }
  return testing::check(text, proof.termination_witness());
}

TEST(Multiphase, RanksThreePhases) {
  EXPECT_EQ(outcome_of(multiphase_ranking, R"(
    start(x,y,z) -> loop(x,y,z)
    loop(x,y,z) -> loop(x + y,y + z,z - 1) :|: x > 0)"),
            "VALID");
}

TEST(Multiphase, RanksNestedLoopsInTurn) {
  EXPECT_EQ(outcome_of(multiphase_ranking, R"(
    start(x,y) -> first(x,y)
    first(x,y) -> first(x,y - 1) :|: y > 0
    first(x,y) -> second(x - 1,z) :|: x > 0
    second(x,y) -> second(x,y + 1) :|: y < 0
    second(x,y) -> first(x,z))"),
            "VALID");
}

TEST(Multiphase, UsesFactsAboutProducts) {
  EXPECT_EQ(outcome_of(multiphase_ranking, R"(
    start(x,y,n) -> loop(x,y,n) :|: x > 0 && y > 1
    loop(x,y,n) -> loop(x * y,y,n) :|: x < n)"),
            "VALID");
}

TEST(Multiphase, FindsNothingForAnEndlessLoop) {
  EXPECT_EQ(outcome_of(multiphase_ranking, R"(
    start(x,y) -> loop(x,y)
    loop(x,y) -> loop(x + y,y) :|: x > 0)"),
            "nothing");
}

TEST(CaseSplit, FindsADisjunctiveInvariant) {
  const std::string rules = R"(
    start(x,y,n) -> loop(x,y,n) :|: y > 0
    start(x,y,n) -> loop(x,y,n) :|: y < 0
    loop(x,y,n) -> loop(x + y,y,n) :|: x > 0 && x < n)";
  EXPECT_EQ(outcome_of(multiphase_ranking, rules), "nothing");
  EXPECT_EQ(outcome_of(case_split_ranking, rules), "VALID");
}

TEST(CaseSplit, FindsAPiecewiseRanking) {
  EXPECT_EQ(outcome_of(case_split_ranking, R"(
    start(x) -> loop(x)
    loop(x) -> loop(1 - x) :|: x > 0
    loop(x) -> loop(-1 - x) :|: x < 0)"),
            "VALID");
}

TEST(CaseSplit, RanksAMinimum) {
  EXPECT_EQ(outcome_of(case_split_ranking, R"(
    start(x,y) -> loop(x,y)
    loop(x,y) -> loop(x - 1,z) :|: x > 0 && y > 0 && x < y
    loop(x,y) -> loop(z,y - 1) :|: x > 0 && y > 0 && x >= y)"),
            "VALID");
}

}  // namespace
}  // namespace haltcert
