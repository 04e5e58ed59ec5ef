#include <gtest/gtest.h>

#include "prover/strategy/views.hpp"
#include "prover/techniques/ranking/techniques.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert {
namespace {

// What the checker says about the proof that one technique finds on its own.
std::string outcome_for_system(Finding (*technique)(const Task&), const std::string& text) {
  const System system = parse_system(text, "test");
  ProofTree tree(system);
  while (!tree.open_problems().empty()) {
    const ProofTree::ProblemId id = tree.open_problems().front();
    const Program program = with_only_live(tree.program(), tree.problem(id).transitions);
    const Finding finding = technique({system, program, tree.problem(id).nodes});
    if (!finding) return "nothing";
    tree.add_step(id, *finding, Claims(), ProofTree::Status::Adopted);
  }
  return testing::check(text, witness_of(tree, tree.proof_of().value()));
}

std::string outcome_of(Finding (*technique)(const Task&), const std::string& rules) {
  return outcome_for_system(technique, testing::koat(rules));
}

// A loop over x and n in the .ari format, which has `div` and `mod`.
std::string ari_loop(const std::string& initial, const std::string& rules) {
  return "(format LCTRS) (theory Ints) (entrypoint start)\n"
         "(fun start (-> Int Int Int)) (fun loop (-> Int Int Int))\n"
         "(rule (start x n) (loop x n) :guard " +
         initial + ")\n" + rules;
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

TEST(CaseSplit, FollowsAnIndexAroundARing) {
  const std::string turn = "(rule (loop x n) (loop (mod (+ x 1) n) n) :guard (distinct x 0))";
  EXPECT_EQ(outcome_for_system(case_split_ranking, ari_loop("(< 0 x n)", turn)), "VALID");
}

TEST(Polynomial, CountsUpToAProduct) {
  const std::string rules = R"(
    start(i,n,m) -> loop(i,n,m)
    loop(i,n,m) -> loop(i + 1,n,m) :|: i < n * m)";
  EXPECT_EQ(outcome_of(multiphase_ranking, rules), "nothing");
  EXPECT_EQ(outcome_of(polynomial_ranking, rules), "VALID");
}

TEST(Polynomial, RanksACubicThatOvertakesASquare) {
  EXPECT_EQ(outcome_of(polynomial_ranking, R"(
    start(s,i,j) -> loop(s,i,j)
    loop(s,i,j) -> loop(s + j^2,i + 2,j - 1) :|: s < i^2)"),
            "VALID");
}

TEST(Polynomial, ForgetsAProductWhoseFactorIsChosenAfresh) {
  EXPECT_EQ(outcome_of(polynomial_ranking, R"(
    start(i,n,m) -> loop(i,n,m)
    loop(i,n,m) -> loop(i + 1,n,z) :|: i < n * m)"),
            "nothing");
}

TEST(Polynomial, EndsOnProductsOfEverHigherDegree) {
  EXPECT_EQ(outcome_of(polynomial_ranking, R"(
    start(x,y) -> loop(x,y)
    loop(x,y) -> loop(x * y + 1,x * x + y) :|: x * y > 0)"),
            "nothing");
}

TEST(Remainders, KeepAStrideFromSteppingOverItsBound) {
  const std::string turn = "(rule (loop x n) (loop (+ x 3) n) :guard (distinct x n))";
  const std::string aligned = ari_loop("(and (<= x n) (= (mod (- n x) 3) 0))", turn);
  EXPECT_EQ(outcome_for_system(multiphase_ranking, aligned), "nothing");
  EXPECT_EQ(outcome_for_system(remainder_ranking, aligned), "VALID");
  EXPECT_EQ(outcome_for_system(remainder_ranking, ari_loop("(<= x n)", turn)), "nothing");
}

TEST(Remainders, RankALoopThatCountsToTheNextMultiple) {
  const std::string turn = "(rule (loop x n) (loop (- x 1) n) :guard (distinct (mod x 5) 0))";
  EXPECT_EQ(outcome_for_system(remainder_ranking, ari_loop("true", turn)), "VALID");
}

}  // namespace
}  // namespace haltcert
