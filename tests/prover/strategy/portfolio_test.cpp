// How steps from several techniques become one proof.
#include "prover/strategy/portfolio.hpp"

#include <gtest/gtest.h>

#include <set>

#include "prover/strategy/views.hpp"
#include "prover/techniques/ranking/techniques.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert {
namespace {

// A linear function ranks the first rule, and only a piecewise one the other two.
constexpr const char* two_arguments = R"(
    start(n,x) -> f(n,x)
    f(n,x) -> f(n - 1,u) :|: n > 0
    f(n,x) -> f(n,1 - x) :|: x > 0
    f(n,x) -> f(n,-1 - x) :|: x < 0)";

Finding pieces_of_two_rules(const Task& task) {
  const bool is_small = transitions_within(task.program, task.component).size() == 2;
  return is_small ? case_split_ranking(task) : std::nullopt;
}

Finding false_step(const Task& task) {
  const std::vector<std::size_t> all = transitions_within(task.program, task.component);
  if (all.size() != 3) return std::nullopt;
  const RankingArgument rises{{"f"}, {{"f", Term::current(1)}}};
  return ProofStep{{.arguments = {rises}}, {all[0], all[1]}};
}

class PortfolioTest : public ::testing::Test {
 protected:
  // The first `refused` witnesses are not accepted, though they must be valid.
  void run(const Portfolio& portfolio, std::size_t refused = 0) {
    const auto offer = [&](const Witness& witness, const std::string& technique) {
      EXPECT_EQ(testing::check(text, witness), "VALID");
      finishers.push_back(technique);
      return finishers.size() > refused;
    };
    run_portfolio(portfolio, tree,
                  {offer, offer, [](const Progress& /*progress*/) {},
                   [&](const std::string& fault) { faults.push_back(fault); }});
  }

  const Technique linear{.name = "linear", .run = multiphase_ranking};
  const Technique pieces{.name = "pieces", .run = pieces_of_two_rules};
  const std::string text = testing::koat(two_arguments);
  const System system = parse_system(text, "test");
  ProofTree tree{system};
  const ProofTree::ProblemId loop = tree.open_problems().at(0);
  std::vector<std::string> finishers;
  std::vector<std::string> faults;
};

StepCheck unhurried_check(const ProofTree& tree, ProofTree::StepId step,
                          Clock::duration /*limit*/) {
  return check_step(tree, step, std::chrono::minutes(5));
}

StepCheck never_decides(const ProofTree& /*tree*/, ProofTree::StepId /*step*/,
                        Clock::duration /*limit*/) {
  return StepCheck::Undecided;
}

TEST_F(PortfolioTest, OneTechniqueFinishesWhatAnotherLeaves) {
  run({.techniques = {linear, pieces}, .check = unhurried_check});
  EXPECT_EQ(finishers, std::vector<std::string>{"pieces"});
  const ProofTree::Step& first = tree.step(tree.problem(loop).steps.at(0));
  EXPECT_EQ(first.status, ProofTree::Status::Adopted);
  ASSERT_EQ(first.remaining.size(), 1U);
  EXPECT_EQ(tree.problem(first.remaining[0]).transitions.size(), 2U);
  EXPECT_TRUE(faults.empty());
}

TEST_F(PortfolioTest, ARefutedStepIsReportedAndNotBuiltOn) {
  run({.techniques = {{.name = "liar", .run = false_step}, pieces}, .check = unhurried_check});
  EXPECT_EQ(faults, std::vector<std::string>{"a step from liar is refuted"});
  EXPECT_TRUE(finishers.empty());
  EXPECT_EQ(tree.open_problems(), std::vector{loop});
  EXPECT_EQ(progress_of(tree).open, std::vector<std::string>{"f"});
}

TEST_F(PortfolioTest, AnUndecidedStepIsBuiltOn) {
  run({.techniques = {linear, pieces}, .check = never_decides});
  EXPECT_EQ(finishers, std::vector<std::string>{"pieces"});
}

// Two techniques give the same first step, so one is left when the other is blamed.
TEST_F(PortfolioTest, AnUndecidedStepIsWithdrawnIfItsProofIsNotAccepted) {
  run({.techniques = {linear, linear, pieces}, .check = never_decides}, 1);
  EXPECT_EQ(finishers.size(), 2U);
  std::multiset<ProofTree::Status> statuses;
  for (const ProofTree::StepId id : tree.problem(loop).steps) statuses.insert(tree.step(id).status);
  EXPECT_EQ(statuses, (std::multiset{ProofTree::Status::Tentative, ProofTree::Status::Withdrawn}));
}

}  // namespace
}  // namespace haltcert
