#include "prover/export/sv-comp/export.hpp"

#include <random>

#include "certifier/sv-comp/product/terms.hpp"
#include "prover/commands/driver/prove.hpp"
#include "prover/export/sv-comp/c_expression.hpp"
#include "prover/export/sv-comp/invariants.hpp"
#include "tests/certifier/sv-comp/support.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::svcomp::testing {
namespace {

const std::vector<ScopedVariable>& two_variables() {
  static const std::vector<ScopedVariable> scope{{"x", 0, "int", 32, true},
                                                 {"u", 1, "unsigned long", 64, false}};
  return scope;
}

// Proves the program, exports the proof and has the text of the export judged.
std::string round_trip(const std::string& program, Format format,
                       Integers integers = Integers::Unbounded) {
  Scratch scratch;
  const std::string path = scratch.write("p.c", program);
  const Outcome outcome = prove_file(path, {.timeout = 120, .integers = integers});
  if (outcome.answer() == Answer::Maybe) return outcome.reason;
  Source source({path, program}, integers);
  const Export result =
      export_witness(source, parse_witness(outcome.witness(), "w"), format, patiently());
  if (!result.witness || !result.warning.empty()) return result.warning;
  const std::string text = to_text(*result.witness);
  return judged(program, text, integers) + text;
}

Term random_number(std::mt19937& random, int depth) {
  const auto small = [&] { return Term::numeral(static_cast<int>(random() % 9) - 4); };
  if (depth == 0) return random() % 3 == 0 ? small() : Term::current(random() % 2);
  const Term left = random_number(random, depth - 1);
  const Term right = random_number(random, depth - 1);
  const std::vector<Term> choices{
      binary(Op::Add, left, right),
      binary(Op::Sub, left, right),
      binary(Op::Mul, small(), right),
      Term::apply(Op::Sub, {left}),
      Term::apply(Op::Abs, {left}),
      binary(Op::Div, left, Term::numeral(random() % 2 == 0 ? 3 : -2)),
      binary(Op::Mod, left, Term::numeral(random() % 2 == 0 ? 3 : -2)),
      Term::apply(Op::Ite, {binary(Op::Lt, left, right), small(), left})};
  return choices[random() % choices.size()];
}

TEST(CExpression, CastsOnlyAsFarAsOverflowDemands) {
  const Term x = Term::current(0);
  EXPECT_EQ(to_c(binary(Op::Lt, Term::next(0), x), two_variables(), true),
            R"(x < \at(x, AnyPrev))");
  EXPECT_EQ(to_c(binary(Op::Lt, binary(Op::Add, x, Term::numeral(1)), Term::numeral(0)),
                 two_variables(), false),
            "(long long)x + 1 < 0");
  EXPECT_EQ(to_c(binary(Op::Lt, x, Term::current(1)), two_variables(), false),
            "(__int128)x < (__int128)u");
}

TEST(CExpression, WeakensWhatItCannotSay) {
  const Term known = binary(Op::Lt, Term::current(0), Term::numeral(0));
  const Term hidden = binary(Op::Lt, Term::current(5), Term::numeral(0));
  EXPECT_EQ(to_c(conjunction({known, hidden}), two_variables(), false), "x < 0");
  EXPECT_EQ(to_c(negation(conjunction({known, hidden})), two_variables(), false), "1");
  EXPECT_EQ(to_c(negation(disjunction({known, hidden})), two_variables(), false), "!(x < 0)");
}

TEST(CExpression, MeansInCWhatTheTermMeans) {
  const Source source({"p.c", "int main(void) {\nint x; unsigned u;\nwhile (x < u) {}\n}"},
                      Integers::Lp64);
  const ProgramMap& map = source.map();
  const std::size_t loop = source.copies(Construct::Loop, {3, 1}).at(0);
  std::mt19937 random(1);
  std::vector<Term> formulas;
  std::vector<ExpressionQuery> queries;
  for (int i = 0; i < 60; ++i) {
    const Term left = random_number(random, 2);
    formulas.push_back(binary(Op::Le, left, random_number(random, 1)));
    queries.push_back(
        {map.locations[loop], to_c(formulas.back(), map.locations[loop].scope, false)});
  }
  const std::vector<TranslatedExpression> answers = translate_expressions(map, queries);
  for (std::size_t i = 0; i < formulas.size(); ++i) {
    ASSERT_EQ(answers[i].error, "") << queries[i].text;
    for (const long x : {-2147483648L, -5L, -1L, 0L, 4L, 2147483647L}) {
      for (const long u : {0L, 1L, 5L, 4294967295L}) {
        const auto value = [&](Variable variable) { return Integer(variable.index == 0 ? x : u); };
        ASSERT_EQ(evaluate(answers[i].holds, value), evaluate(formulas[i], value))
            << queries[i].text;
        ASSERT_EQ(evaluate(answers[i].defined, value), 1) << queries[i].text;
      }
    }
  }
}

bool relates(const std::string& arguments, const std::vector<int>& earlier,
             const std::vector<int>& later) {
  const Witness witness = parse_witness(
      "format: haltcert-witness\nversion: 1\nverdict: terminating\nvariables: [x, y]\n"
      "cutpoints: [p, q]\narguments:\n" +
          arguments,
      "w");
  return evaluate(transition_invariant(witness, "p"), [&](Variable variable) {
           return Integer((variable.role == Role::Next ? later : earlier).at(variable.index));
         }) != 0;
}

TEST(TransitionInvariant, OrdersRankingsLexicographically) {
  const std::string arguments =
      "- {kind: ranking, within: [p], functions: {p: x}}\n"
      "- {kind: ranking, within: [q], functions: {q: (- y)}}\n"
      "- {kind: ranking, within: [p], functions: {p: y}}\n";
  EXPECT_TRUE(relates(arguments, {3, 0}, {-4, 9}));
  EXPECT_TRUE(relates(arguments, {-1, 5}, {-2, 4}));
  EXPECT_FALSE(relates(arguments, {-1, 5}, {-2, 5}));
  EXPECT_FALSE(relates(arguments, {3, 5}, {4, 4}));
}

TEST(TransitionInvariant, CoversPathsIntoBlockedLayers) {
  const std::string arguments =
      "- {kind: blocked, within: [p], layers: [{p: (= x 0)}, {p: (= x 1)}]}\n"
      "- kind: transition-invariant\n  within: [p]\n"
      "  disjuncts: [{from: p, to: p, relation: (and (> y 0) (< y' y)), ranking: y}]\n";
  EXPECT_TRUE(relates(arguments, {7, 0}, {1, 9}));
  EXPECT_TRUE(relates(arguments, {1, 0}, {0, 9}));
  EXPECT_TRUE(relates(arguments, {7, 2}, {8, 1}));
  EXPECT_FALSE(relates(arguments, {1, 2}, {1, 1}));
  EXPECT_FALSE(relates(arguments, {7, 2}, {8, 2}));
}

TEST(TransitionInvariant, ClaimsNothingAwayFromTheAnchors) {
  EXPECT_TRUE(
      relates("- {kind: transition-invariant, within: [p, q], anchors: [q], disjuncts: []}\n",
              {0, 0}, {0, 0}));
}

TEST(ExportTermination, HoldsBetweenAllVisitsOfNestedLoops) {
  const std::string program = R"(int main(void) {
  int n;
  for (int i = 0; i < n; i++)
    for (int j = i; j > 0; j--) {}
})";
  EXPECT_TRUE(says(round_trip(program, Format::Yaml), {"VALID", "loop_transition_invariant"}));
}

TEST(ExportTermination, HoldsForDoLoopsAndUnsignedTypes) {
  const std::string program = "int main(void) { unsigned u, v;\n do {\n v--;\n } while (u < v); }";
  EXPECT_TRUE(says(round_trip(program, Format::Yaml, Integers::Ilp32), {"VALID", "ILP32"}));
}

TEST(ExportTermination, ClaimsNothingFalseOfAFunctionThatIsCalledTwice) {
  const std::string program = R"(void down(int n) { while (n > 0) n--; }
int main(void) { down(2); down(7); })";
  EXPECT_TRUE(says(round_trip(program, Format::Yaml), {"VALID"}));
}

TEST(ExportTermination, UsesANameOnlyWhereItMeansTheVariable) {
  const std::string loop = "while (*p > 0) (*p)--;";
  const std::vector<std::string> hidden{
      "int main(void) { int x; int* p = &x; { enum { x = 3 };\n" + loop + " } }",
      "int main(void) { int x; int* p = &x; { typedef int x;\n" + loop + " } }",
      "int main(void) { int x; int* p = &x;\n if (sizeof(enum { x })) " + loop + " }",
      "int main(void) { int x; int* p = &x;\n#define x 7\n" + loop + " }",
      "int main(void) { int x, y; int* p = &x;\n#define x y\n" + loop + " }",
      "int pos(void);\nint main(void) {\n while (pos()); }\nint x = 9;\n"
      "int pos(void) { return x-- > 0; }"};
  for (const std::string& program : hidden) {
    const std::string result = round_trip(program, Format::Yaml);
    EXPECT_TRUE(says(result, {"VALID"})) << program;
    EXPECT_EQ(result.find("at(x"), std::string::npos) << program << result;
  }
  EXPECT_TRUE(says(
      round_trip("int main(void) { int n = 3;\n while (n > 0) n--; }\n#define n 7\n", Format::Yaml),
      {"VALID", R"(\at(n, AnyPrev))", "function: main"}));
}

TEST(ExportTermination, ClaimsNothingOfTheLoopsThatShareAMacro) {
  EXPECT_TRUE(says(round_trip("#define BOTH while (a > 0) a--; while (b > 0) b--;\n"
                              "int main(void) { int a, b;\n BOTH }",
                              Format::Yaml),
                   {"VALID"}));
}

TEST(ExportWithoutTime, WritesTheLikeliestCycleAndWarns) {
  Scratch scratch;
  const std::string path = scratch.write("p.c", "int main(void) {\n while (1) {} }");
  const Outcome outcome = prove_file(path, {.timeout = 120});
  ASSERT_EQ(outcome.answer(), Answer::No);
  Source source({path, read_file(path)}, Integers::Unbounded);
  const Export result = export_witness(source, parse_witness(outcome.witness(), "w"), Format::Yaml,
                                       {.deadline = Clock::now()});
  EXPECT_TRUE(result.witness.has_value());
  EXPECT_TRUE(says(result.warning, {"it was not confirmed"}));
}

class ExportNontermination : public ::testing::TestWithParam<const char*> {};

TEST_P(ExportNontermination, IsAcceptedInBothFormats) {
  const std::string program = std::string("int __VERIFIER_nondet_int(void);\n") + GetParam();
  EXPECT_TRUE(says(round_trip(program, Format::Yaml), {"VALID", "action: cycle"}));
  EXPECT_TRUE(says(round_trip(program, Format::Graphml), {"VALID", "cyclehead"}));
}

INSTANTIATE_TEST_SUITE_P(
    Programs, ExportNontermination,
    ::testing::Values(
        "int main(void) { int n = __VERIFIER_nondet_int();\n while (n == 7) n = 14 - n; }",
        "int main(void) { for (;;) {} }",
        "int main(void) { int x = 7, *p = &x; { enum { x };\n while (*p == 7) {\n *p += 0; } } }",
        "#define STAY(v) { v++; v--; }\nint main(void) { int n = 7;\n while (n == 7)\n STAY(n) }",
        "int main(void) { int n = 0;\n while (n < 100000) n++;\n while (n > 5) {\n n++; } }",
        "int main(void) {\n while (1) {\n int i = 0;\n while (i < 3)\n i++; } }",
        "int main(void) { int n = 1;\n again:\n n = -n;\n if (n) goto again; }",
        "void spin(int n) {\n if (n > 3) spin(n + 1); }\nint main(void) { spin(4); }"),
    [](const auto& parameter) { return std::to_string(parameter.index); });

}  // namespace
}  // namespace haltcert::svcomp::testing
