#include <gtest/gtest.h>

#include "prover/logic/simplex.hpp"
#include "prover/program/build.hpp"
#include "prover/program/cases.hpp"
#include "prover/program/formulas.hpp"
#include "prover/techniques/invariants/infer.hpp"
#include "tests/prover/variables.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert {
namespace {

Program program_of(const std::string& rules) {
  return build_program(parse_system(testing::koat(rules), "test.koat"));
}

const Node& node_called(const Program& program, const std::string& name) {
  for (const Node& node : program.nodes) {
    if (node.name == name) return node;
  }
  throw std::runtime_error("no cut point " + name);
}

TEST(Program, ChainsRulesAndSlicesVariables) {
  const Program program = program_of(R"(
    start(x,y) -> head(x,y)
    head(x,y) -> body(x - 1,y + x) :|: x > 0
    body(x,y) -> head(x - 1,y))");
  ASSERT_EQ(program.nodes.size(), 3);
  EXPECT_EQ(node_called(program, "head").variables, std::vector{var_x});
  const auto within = transitions_within(program, live_components(program).at(0));
  ASSERT_EQ(within.size(), 1);
  EXPECT_EQ(program.transitions[within[0]].updates.at(var_x), Linear::of(var_x) - 2);
  EXPECT_EQ(program.transitions[within[0]].rules, (std::vector<std::size_t>{1, 2}));
}

TEST(Program, CutsCyclesThatCannotBeTaken) {
  const Program program = program_of(R"(
    start(x) -> head(x)
    head(x) -> body(x) :|: x > 0
    body(x) -> head(x) :|: x < 0)");
  EXPECT_EQ(node_called(program, "head").name, "head");
  EXPECT_TRUE(live_components(program).empty());
}

TEST(Program, StaysSmallOnAChainOfDiamonds) {
  std::string rules = "start(x,y) -> d0(x,y)\nd40(x,y) -> d0(x,y) :|: x > 0\n";
  for (int i = 0; i < 40; ++i) {
    const std::string arrow = "d" + std::to_string(i) + "(x,y) -> d" + std::to_string(i + 1);
    rules += arrow + "(2 * x,z) :|: y > x\n";
    rules += arrow + "(2 * x + 1,z) :|: y <= x\n";
  }
  EXPECT_LT(program_of(rules).transitions.size(), 600);
}

// The values that the cases of `update` allow for these x and y, by Z3.
bool cases_allow(const Term& update, int x, int y, const std::function<z3::expr(z3::expr)>& test) {
  const auto value = [&](Var var) {
    return is_current(var) ? smt().int_val(var == var_x ? x : y) : constant(var);
  };
  z3::expr_vector options(smt());
  for (const Transition& transition : cases_of({.updates = {update}}, {var_x})) {
    z3::expr_vector parts(smt());
    parts.push_back(to_z3(transition.guard, value) &&
                    test(to_z3(transition.updates.at(var_x), value)));
    for (const SideCondition& side : transition.side_conditions) {
      parts.push_back(formula_of(side, value));
    }
    options.push_back(z3::mk_and(parts));
  }
  z3::solver solver = make_solver();
  solver.add(z3::mk_or(options));
  return solver.check() == z3::sat;
}

TEST(Cases, MeanWhatTheTermMeans) {
  const Term x = Term::current(0);
  const Term y = Term::current(1);
  const auto apply = [](Op op, const Term& a, const Term& b) { return Term::apply(op, {a, b}); };
  const std::vector<Term> terms{
      apply(Op::Div, x, Term::numeral(-3)),
      apply(Op::Mod, x, Term::numeral(3)),
      apply(Op::Div, x, y),
      apply(Op::Mod, x, y),
      apply(Op::Mul, apply(Op::Mul, Term::numeral(-2), x), apply(Op::Sub, y, x)),
      Term::apply(Op::Ite,
                  {apply(Op::Xor, apply(Op::Lt, x, y), apply(Op::Distinct, x, Term::numeral(4))),
                   Term::apply(Op::Abs, {x}), y})};
  for (const Term& term : terms) {
    for (const std::pair<int, int>& at : {std::pair(-7, 2), {4, -3}, {4, 5}, {-6, -3}}) {
      const z3::expr expected =
          to_z3(evaluate(term, [&](Variable v) { return v.index == 0 ? at.first : at.second; }));
      EXPECT_TRUE(cases_allow(term, at.first, at.second, [&](auto v) { return v == expected; }));
      EXPECT_FALSE(cases_allow(term, at.first, at.second, [&](auto v) { return v != expected; }));
    }
  }
}

TEST(Simplify, KeepsALocalThatStatesDivisibility) {
  Transition even{.locals = 1, .guard = {{Linear::of(var_x) - Linear::of(Var::local(0), 2), true}}};
  ASSERT_TRUE(simplify(even));
  EXPECT_EQ(even.locals, 1);
}

TEST(Invariants, RelateVariablesAndKeepBounds) {
  Program program = program_of(R"(
    start(x,y) -> loop(0,0)
    loop(x,y) -> loop(x + 1,y + 2) :|: x < 100
    loop(x,y) -> loop(x,y) :|: y > 200)");
  EXPECT_EQ(infer_invariants(program, Precision::Basic).size(), 1);
  Simplex known(node_called(program, "loop").invariant);
  EXPECT_EQ(known.minimum(Linear::of(var_x)), Integer(0));
  EXPECT_EQ(known.minimum(-Linear::of(var_y)), Integer(-200));
}

TEST(Invariants, OnlyWhatAClaimNeedsIsKept) {
  Program program = program_of(R"(
    start(x,y) -> loop(1,5)
    loop(x,y) -> loop(x + 1,y) :|: y > 0
    loop(x,y) -> loop(x,y + 1) :|: x < 0)");
  const Claims claims = infer_invariants(program, Precision::Basic);
  const StateSet used = support(program, claims);
  ASSERT_EQ(used.size(), 1);
  EXPECT_EQ(to_text(used.begin()->second, [](Variable v) { return v.index == 0 ? "x" : "y"; }),
            "(> x 0)");
}

}  // namespace
}  // namespace haltcert
