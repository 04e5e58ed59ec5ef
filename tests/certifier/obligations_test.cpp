#include <gtest/gtest.h>

#include <sstream>

#include "certifier/smt/query.hpp"
#include "tests/certifier/fixtures.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::testing {
namespace {

using certifier::Result;

System system_of(const std::string& text) {
  return parse_system(text, "system.ari");
}

Result result_of(const std::string& system, const std::string& witness) {
  return result_without({}, system_of(system), parse_witness(witness, "witness.yaml"));
}

// One rule rejects the forgery, and no other does.
void expect_only(const std::string& name, const std::string& system, const std::string& witness) {
  SCOPED_TRACE(name + " in\n" + witness);
  const Witness forged = parse_witness(witness, "witness.yaml");
  EXPECT_EQ(result_without({}, system_of(system), forged), Result::Refuted);
  EXPECT_EQ(result_without({name}, system_of(system), forged), Result::Proved);
}

const std::string enter = "(rule (start x) (a x))";
const std::string spin = ari(1, enter + "(rule (a x) (a x))");
const std::string swap = ari(1, enter + "(rule (a x) (b x)) (rule (b x) (a x))");
const std::string count_down = ari(1, enter + "(rule (a x) (a (- x 1)) :guard (> x 0))");
const std::string drop_loop = "{kind: empty, edges: [[a, a]]}";
const std::string at_zero = "{location: start, values: [0]}, {location: a, values: [0]}";

std::string transition_invariant(const std::string& keys) {
  return "arguments: [{kind: transition-invariant, " + keys + "}]";
}

TEST(Forgery, OfAnInvariant) {
  expect_only(
      "initiation", spin,
      yes("x", "start, a", "invariant: {start: false, a: false}\narguments: [" + drop_loop + "]"));
  expect_only("consecution", spin,
              yes("x", "start, a", "invariant: {a: false}\narguments: [" + drop_loop + "]"));
}

TEST(Forgery, OfARanking) {
  const auto ranked_by_x = [](const std::string& functions) {
    return yes("x, y", "start, a",
               "arguments: [{kind: ranking, within: [a], functions: {a: x}}, " + functions +
                   drop_loop + "]");
  };
  expect_only("empty", ari(1, enter + "(rule (a x) (a (- x 1)))"), ranked_by_x(""));
  expect_only("empty", spin, ranked_by_x(""));
  expect_only("no-increase",
              ari(2,
                  "(rule (start x y) (a x y))"
                  "(rule (a x y) (a (- x 1) (+ y 1)) :guard (> x 0))"
                  "(rule (a x y) (a (+ x 1) (- y 1)) :guard (> y 0))"),
              ranked_by_x("{kind: ranking, within: [a], functions: {a: y}}, "));
}

TEST(Forgery, OfBlockedLayers) {
  for (const std::string layers : {"{a: true}", "{a: false}, {a: true}", "{a: true}, {a: true}"}) {
    expect_only("layer", spin,
                yes("x", "start, a",
                    "arguments: [{kind: blocked, within: [a], layers: [" + layers + "]}, " +
                        drop_loop + "]"));
  }
}

TEST(Forgery, OfATransitionInvariant) {
  const std::string seesaw = ari(1, enter + "(rule (a x) (a (- 1 x)) :guard (<= 0 x 1))");
  for (const std::string side : {"left", "right"}) {
    const auto witness = [&](const std::string& keys) {
      return yes("x", "start, a",
                 transition_invariant("within: [a], closure: " + side + ", " + keys));
    };
    const auto disjunct = [](const std::string& relation, const std::string& ranking) {
      return "{from: a, to: a, relation: \"" + relation + "\", ranking: " + ranking + "}";
    };
    const std::string falls = disjunct("(and (> x 0) (< x' x))", "x");
    expect_only("base", spin, witness("disjuncts: []"));
    expect_only("ranked", spin, witness("disjuncts: [" + disjunct("(= x' x)", "0") + "]"));
    expect_only("ranked", ari(1, enter + "(rule (a x) (a (- x 1)))"),
                witness("disjuncts: [" + disjunct("(< x' x)", "x") + "]"));
    expect_only("has-ranking", spin, witness("disjuncts: [{from: a, to: a, relation: true}]"));
    expect_only("coverage", count_down,
                witness("coverage: {a: (> x 5)}, disjuncts: [" + falls + "]"));
    expect_only(
        "closure", seesaw,
        witness("disjuncts: [" + falls + ", " + disjunct("(and (< x 1) (> x' x))", "(- x)") + "]"));
    // The way back to the anchor leads through another cut point.
    expect_only("closure", swap,
                yes("x", "start, a, b",
                    transition_invariant("within: [a, b], anchors: [a], closure: " + side +
                                         ", disjuncts: [{from: a, to: b, relation: true}, "
                                         "{from: b, to: a, relation: true}]")));
  }
}

TEST(Forgery, OfTheGraph) {
  expect_only("start-cut", spin,
              yes("x", "a", "invariant: {a: false}\narguments: [" + drop_loop + "]"));
  expect_only("cycles-cut", swap, yes("x", "start", "arguments: []"));
  expect_only("no-live-cycle", spin, yes("x", "start, a", "arguments: []"));
  expect_only("no-live-cycle", swap, yes("x", "start, a, b", "arguments: []"));
  expect_only("within", swap,
              yes("x", "start, a, b", transition_invariant("within: [a], disjuncts: []")));
  expect_only(
      "anchors", spin,
      yes("x", "start, a", transition_invariant("within: [start], anchors: [a], disjuncts: []")));
}

TEST(Forgery, OfALasso) {
  const std::string guarded = ari(1,
                                  "(rule (start x) (a x) :guard (> x 0)) (rule (a x) (b x))"
                                  "(rule (b x) (b x) :guard (= x 0))");
  const auto lasso = [](const std::string& trace, const std::string& set) {
    return no("x", "start, a, b", "trace: [" + trace + "]\nrecurrent-set: {" + set + "}");
  };
  const std::string at_b = "{location: b, values: [0]}";
  expect_only("trace-start", guarded, lasso(at_b, "b: (= x 0)"));
  expect_only("trace", guarded, lasso(at_zero + ", " + at_b, "b: (= x 0)"));
  expect_only("trace", guarded, lasso("{location: start, values: [0]}, " + at_b, "b: (= x 0)"));
  expect_only("trace-end", guarded, lasso("{location: start, values: [1]}", "b: (= x 0)"));
  expect_only("recurrence", count_down, lasso(at_zero, "a: true"));
  expect_only("recurrence", count_down, lasso(at_zero, "a: (>= x 0)"));
}

TEST(Forgery, OfAnInitialState) {
  System system = system_of(spin);
  system.initial = Term::apply(Op::Gt, {Term::current(0), Term::numeral(0)});
  const Witness forged =
      parse_witness(no("x", "start, a", "trace: [" + at_zero + "]\nrecurrent-set: {a: true}"), "w");
  EXPECT_EQ(result_without({}, system, forged), Result::Refuted);
  EXPECT_EQ(result_without({"trace-start"}, system, forged), Result::Proved);
}

TEST(Forgery, OfARepeat) {
  const std::string climb = ari(1, enter +
                                       "(rule (a x) (a (+ x 1)) :guard (<= 0 x 9))"
                                       "(rule (a x) (b x) :guard (>= x 10)) (rule (b x) (b x))");
  const auto repeat = [](const std::string& turns, const std::string& state,
                         const std::string& end) {
    return no("x", "start, a, b",
              "trace: [" + at_zero + ", {repeat: " + turns + ", counter: k, states: [" + state +
                  "]}, {location: b, values: [" + end + "]}]\nrecurrent-set: {b: true}");
  };
  EXPECT_EQ(result_of(climb, repeat("10", "{location: a, values: [k]}", "10")), Result::Proved);
  expect_only("trace", climb, repeat("11", "{location: a, values: [k]}", "11"));
  expect_only("trace", climb, repeat("9", "{location: a, values: [k]}", "10"));
  expect_only("trace", climb, repeat("9", "{location: a, values: [(+ k 1)]}", "10"));
  expect_only("trace", climb, repeat("5", "{location: a, values: [(* 2 k)]}", "10"));
  expect_only("trace", climb, repeat("1", "{location: b, values: [0]}", "0"));
}

std::string with_successors(const std::string& set, const std::string& values) {
  return no("x", "start, a",
            "trace: [{location: start, values: [2]}, {location: a, values: [2]}]\n"
            "recurrent-set: {a: " +
                set + "}\nsuccessors: {a: [{location: a, values: [" + values + "]}]}");
}

TEST(Forgery, OfSuccessors) {
  const std::string descend = ari(1, enter + "(rule (a x) (a y) :guard (and (< y x) (> x 0)))");
  expect_only("recurrence", descend, with_successors("(> x 0)", "x"));
  expect_only("recurrence", descend, with_successors("(> x 0)", "(- x 1)"));
  expect_only("recurrence", descend, with_successors("true", "(- x 1)"));
}

TEST(Successors, RemoveTheQuantifier) {
  for (const std::string update : {"y", "(+ y 1)", "(- x y)", "(- y)", "(- (* 1 y) x 3)"}) {
    SCOPED_TRACE(update);
    const System system =
        system_of(ari(1, enter + "(rule (a x) (b " + update + ") :guard (>= " + update +
                             " (* x x))) (rule (a x) (b 0)) (rule (b x) (a x))"));
    const Witness witness = parse_witness(with_successors("(> x 1)", "(* x x)"), "w");
    EXPECT_EQ(certifier::query_of(certifier::obligations_of(system, witness).back()).logic,
              "QF_NIA");
    EXPECT_EQ(result_without({}, system, witness), Result::Proved);
  }
}

TEST(Successors, MustBeReachedExactly) {
  const std::string even = ari(1, enter + "(rule (a x) (a (* 2 y)))");
  EXPECT_EQ(result_of(even, with_successors("true", "(* 4 x)")), Result::Proved);
  EXPECT_EQ(result_of(even, with_successors("true", "(+ (* 4 x) 1)")), Result::Refuted);
}

TEST(Approximation, ProvesNeitherVerdict) {
  System system = system_of(spin);
  system.rules.back().exact = Term::boolean(false);
  const std::string lasso =
      no("x", "start, a", "trace: [" + at_zero + "]\nrecurrent-set: {a: true}");
  for (const std::string& witness : {lasso, with_successors("true", "x"),
                                     yes("x", "start, a", "arguments: [" + drop_loop + "]")}) {
    EXPECT_EQ(result_without({}, system, parse_witness(witness, "w")), Result::Refuted) << witness;
  }
  system = system_of(spin);
  EXPECT_EQ(result_without({}, system, parse_witness(lasso, "w")), Result::Proved);
  system.rules.front().exact = Term::boolean(false);
  EXPECT_EQ(result_without({}, system, parse_witness(lasso, "w")), Result::Refuted);
}

TEST(Approximation, NoLassoDividesByZero) {
  EXPECT_EQ(result_of(ari(1, enter + "(rule (a x) (a (div 0 x)))"),
                      no("x", "start, a", "trace: [" + at_zero + "]\nrecurrent-set: {a: (= x 0)}")),
            Result::Refuted);
}

TEST(Steps, ChooseAnewInEachRule) {
  // Were y one variable, the two guards would contradict each other.
  const std::string system =
      ari(1, enter + "(rule (a x) (b x) :guard (> y x)) (rule (b x) (a x) :guard (< y x))");
  expect_only("empty", system, yes("x", "start, a", "arguments: [" + drop_loop + "]"));
}

TEST(Steps, KeepQuantifiersInGuards) {
  const std::string system =
      ari(1, enter + "(rule (a x) (a (+ x 2)) :guard (forall ((z Int)) (distinct x (+ z z 1))))");
  const auto lasso = [](const std::string& set) {
    return no("x", "start, a", "trace: [" + at_zero + "]\nrecurrent-set: {a: " + set + "}");
  };
  EXPECT_EQ(result_of(system, lasso("(= (mod x 2) 0)")), Result::Proved);
  EXPECT_EQ(result_of(system, lasso("true")), Result::Refuted);
}

TEST(Steps, IgnoreCyclesOutOfReach) {
  const std::string system = ari(1, "(rule (a x) (b x)) (rule (b x) (b x))");
  EXPECT_EQ(result_of(system, yes("x", "start", "arguments: []")), Result::Proved);
  EXPECT_EQ(result_of(system, yes("x", "start, a", "arguments: []")), Result::Proved);
}

// A loop whose body is a chain of if-then-else diamonds on y. The last rule lowers x by `fall`.
std::string diamonds(int count, int fall) {
  std::ostringstream rules;
  rules << "start(x, y) -> l0(x, y)\n";
  for (int i = 0; i < count; ++i) {
    rules << "l" << i << "(x, y) -> l" << i + 1 << "(x, y + 1) :|: y <= " << i << "\n";
    rules << "l" << i << "(x, y) -> l" << i + 1 << "(x, u) :|: y > " << i << "\n";
  }
  rules << "l" << count << "(x, y) -> l0(x - " << fall << ", y) :|: x > 0";
  return koat(rules.str());
}

const std::string diamonds_end =
    yes("x, y", "start, l0",
        "arguments: [{kind: ranking, within: [l0], functions: {l0: x}},"
        " {kind: empty, edges: [[l0, l0]]}]");
const std::string diamonds_go_on =
    no("x, y", "start, l0",
       "trace: [{location: start, values: [1, 0]}, {location: l0, values: [1, 0]}]\n"
       "recurrent-set: {l0: (> x 0)}");

TEST(Steps, GrowLinearly) {
  const auto size = [](int count, const std::string& witness) {
    std::size_t bytes = 0;
    for (const auto& obligation : certifier::obligations_of(
             parse_system(diamonds(count, 1), "d.koat"), parse_witness(witness, "w"))) {
      bytes += certifier::query_of(obligation).text.size();
    }
    return bytes;
  };
  for (const std::string& witness : {diamonds_end, diamonds_go_on}) {
    EXPECT_LT(size(1000, witness), 13 * size(100, witness));
  }
}

// One step from start to end, which gives x this value `count` times over.
std::string chain(int count, const std::string& first_guard, const std::string& value) {
  std::ostringstream text;
  text << "(format LCTRS) (theory Ints) (entrypoint start)\n"
       << "(fun start (-> Int Int)) (fun end (-> Int Int)) (fun l0 (-> Int Int))\n"
       << "(rule (start x) (l0 x) :guard " << first_guard << ")\n";
  for (int i = 1; i <= count; ++i) {
    text << "(fun l" << i << " (-> Int Int)) (rule (l" << i - 1 << " x) (l" << i << " " << value
         << "))\n";
  }
  text << "(rule (l" << count << " x) (end x))";
  return text.str();
}

// The absolute value of x. Each rule binds the same variable, and shares a term that uses it.
const std::string quantified_value =
    "(ite (forall ((z Int)) (let ((w (+ z 1))) (=> (< w 0) (< w x)))) x (- x))";

TEST(Steps, GrowLinearlyUnderQuantifiers) {
  const Witness witness = parse_witness(yes("x", "start, end", "invariant: {end: (> x 0)}"), "w");
  const auto size = [&](int count) {
    const System system = parse_system(chain(count, "true", quantified_value), "chain.ari");
    return certifier::query_of(certifier::obligations_of(system, witness).back()).text.size();
  };
  EXPECT_LT(size(16), 3 * size(8));
}

TEST(Steps, KeepTheQuantifiersOfDifferentRulesApart) {
  const std::string system = chain(2, "(= x -5)", quantified_value);
  EXPECT_EQ(result_of(system, yes("x", "start, end", "invariant: {end: (= x 5)}")), Result::Proved);
  EXPECT_EQ(result_of(system, yes("x", "start, end", "invariant: {end: (= x -5)}")),
            Result::Refuted);
}

TEST(Steps, KeepSharedTermsInsideNestedQuantifiers) {
  // Says x > 0. The inner quantifier shares terms over no, the outer and both bound variables.
  const std::string positive =
      "(forall ((a Int) (b Int)) (let ((v (+ a b)) (c (- x 1))) (exists ((z Int)) "
      "(let ((w (+ z v))) (and (= z c) (>= w v) (<= w (+ v c)))))))";
  const std::string system = chain(2, "true", "(ite " + positive + " (- x 1) 7)");
  const auto result = [&](const std::string& invariant) {
    return result_of(system, yes("x", "start, end", "invariant: {end: " + invariant + "}"));
  };
  EXPECT_EQ(result("(>= x 0)"), Result::Proved);
  EXPECT_EQ(result("(> x 0)"), Result::Refuted);
}

TEST(Steps, LeaveAValueThatIsTooLargeOutOfARejection) {
  const ProcessResult result =
      check_texts(chain(45, "(= x 3)", "(* x x)"),
                  yes("x", "start, end", "arguments: [{kind: empty, edges: [[start, end]]}]"));
  EXPECT_EQ(result.exit_code, 1) << result.err;
  EXPECT_TRUE(result.out.ends_with("  start: x = 3\n  end: x is too large to show\n"))
      << result.out;
}

TEST(Steps, KeepEveryPathWhenMerged) {
  EXPECT_EQ(first_line(check_texts(diamonds(40, 1), diamonds_end).out), "VALID");
  EXPECT_EQ(first_line(check_texts(diamonds(40, 0), diamonds_end).out), "INVALID");
  EXPECT_EQ(first_line(check_texts(diamonds(6, 0), diamonds_go_on).out), "VALID");
  EXPECT_EQ(first_line(check_texts(diamonds(6, 1), diamonds_go_on).out), "INVALID");
}

TEST(Steps, ThatAreTooLongAreUnknown) {
  const ProcessResult result = check_texts(diamonds(6000, 1), diamonds_end);
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_TRUE(contains(result.out, "name more cut points")) << result.out;
}

TEST(Malformed, WitnessesNameTheirFault) {
  const std::string ranking = "arguments: [{kind: ranking, within: [a], functions: ";
  const std::string set = "\nrecurrent-set: {a: true}";
  const std::vector<std::pair<std::string, std::string>> cases{
      {yes("x", "start, d", "arguments: []"), "the system has no location d"},
      {yes("", "start, a", "arguments: []"), "too few names"},
      {yes("x", "start, a", "invariant: {b: true}\narguments: []"),
       "b is not one of the cut points"},
      {yes("x, y", "start, a", ranking + "{a: y}}]"), "uses y, which does not exist there"},
      {yes("x", "start, a", ranking + "{}}]"), "does not rank a"},
      {yes("x, y", "start, a",
           transition_invariant("within: [a], disjuncts: [{from: a, to: a, relation: (< y' x)}]")),
       "uses y', which does not exist there"},
      {no("x", "start, a", "trace: [{location: start, values: [0, 0]}]" + set), "found 2"},
      {no("x", "start, a", "trace: []" + set), "malformed"},
      {no("x", "start, a",
          "trace: [{repeat: 1, counter: k, states: [{location: a, values: [0]}]}]" + set),
       "malformed"},
      {no("x", "start, a",
          "trace: [" + at_zero +
              ", {repeat: 0, counter: k, states: [{location: a, values: [k]}]}]" + set),
       "malformed"},
  };
  for (const auto& [witness, message] : cases) {
    const ProcessResult result = check_texts(spin, witness);
    EXPECT_EQ(result.exit_code, 1) << witness << result.err;
    EXPECT_TRUE(contains(result.out, message)) << witness << result.out;
  }
}

}  // namespace
}  // namespace haltcert::testing
