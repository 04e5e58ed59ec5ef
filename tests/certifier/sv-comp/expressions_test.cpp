// What the expressions of a witness mean.
#include <algorithm>

#include "tests/certifier/sv-comp/support.hpp"

namespace haltcert::svcomp::testing {
namespace {

// The line of the program that holds "/*here*/".
int marked_line(const std::string& program) {
  const auto mark = program.begin() + static_cast<std::ptrdiff_t>(program.find("/*here*/"));
  return 1 + static_cast<int>(std::count(program.begin(), mark, '\n'));
}

std::string loop_claim(const std::string& program, const std::string& value) {
  return invariant_set({claim("loop_invariant", marked_line(program), value)});
}

struct Meaning {
  const char* name;
  const char* program;
  const char* truth;  // At the marked loop, and false at the end of the file.
};

class ClaimScope : public ::testing::TestWithParam<Meaning> {};

TEST_P(ClaimScope, IsThatOfItsPlace) {
  const std::string program = GetParam().program;
  const std::string truth = GetParam().truth;
  EXPECT_TRUE(says(judged(program, loop_claim(program, truth)), {"VALID"}));
  EXPECT_TRUE(says(judged(program, loop_claim(program, "!(" + truth + ")")), {"INVALID"}));
}

INSTANTIATE_TEST_SUITE_P(
    Programs, ClaimScope,
    ::testing::Values(
        Meaning{"Enumerator", "int n = 5; int main(void) { enum { n = 3 };\n/*here*/ while (0); }",
                "n == 3"},
        Meaning{"EnumeratorOverLocal",
                "int main(void) { int n = 5; { enum { n = 3 };\n/*here*/ while (0); } }", "n == 3"},
        Meaning{"EnumeratorInACondition",
                "int n = 5; int main(void) { if (sizeof(enum { n = 3 }))\n"
                "/*here*/ while (0); else return 1; }",
                "n == 3"},
        Meaning{"EnumeratorInTheBody",
                "int n = 5; int main(void) {\n/*here*/ do { enum { n = 3 }; } while (0); }",
                "n == 5"},
        Meaning{"Typedef",
                "typedef int T; int main(void) { typedef unsigned char T; int v = 256;\n"
                "/*here*/ while (0); }",
                "(T)v == 0"},
        Meaning{"Tag",
                "struct s { int a; }; int main(void) { struct s { char a; };\n"
                "/*here*/ while (0); }",
                "sizeof(struct s) == 1"},
        Meaning{"ArrayOverGlobal", "int a; int main(void) { char a[3];\n/*here*/ while (0); }",
                "sizeof a == 3"},
        Meaning{"RedefinedMacro",
                "#define K 3\nint main(void) {\n/*here*/ for (int i = 0; i < K; i++)\n"
                "#undef K\n#define K 1\n; }",
                "K == 3 && i <= K"},
        Meaning{"LaterMacro", "int main(void) { int n = 3;\n/*here*/ while (0); }\n#define n 7\n",
                "n == 3"},
        Meaning{"FirstClause",
                "int main(void) { int i = 9;\n/*here*/ for (int i = 0;; i++) if (i > 1) break; }",
                "i < 3"},
        Meaning{"HeadInAMacro",
                "#define TWICE(v) for (int v = 0; v < 2; v++)\nint main(void) { int i = 9;\n"
                "/*here*/ TWICE(i) {} }",
                "i < 3"},
        Meaning{"LoopInAMacro",
                "#define TWICE for (int i = 0; i < 2; i++) n++\nint main(void) { int n = 0;\n"
                "enum { i = 9 };\n/*here*/ TWICE; }",
                "i == n"},
        Meaning{"DeclarationInAMacro",
                "#define TWICE int i = 0; while (i < 2) i++\nint i = 9; int main(void) {\n"
                "/*here*/ TWICE; }",
                "i < 3"},
        Meaning{"CharacterConstants", "int main(void) { int c = 0, d = 59;\n/*here*/ while (0); }",
                R"(c == '\0' && d == ';' && d != '(' && d != '\'' && d == '\x3b')"},
        Meaning{"LineNumber", "enum { n = __LINE__ }; int main(void) {\n/*here*/ while (0); }",
                "n == 1"},
        Meaning{"VariableCalledTrue", "int main(void) { int true = 0;\n/*here*/ while (0); }",
                "true == false"}),
    [](const auto& parameter) { return parameter.param.name; });

TEST(Scope, LacksWhatIsDeclaredFurtherDown) {
  for (const char* later : {"int K = 0;", "enum { K };", "#define K 0\n"}) {
    const std::string program = std::string("int main(void) {\n/*here*/ while (0); }\n") + later;
    EXPECT_TRUE(says(refusal(program, loop_claim(program, "K == 0")),
                     {"w:3: cannot read", "undeclared identifier 'K'"}));
  }
}

TEST(Scope, IsNotGuessedInsideAMacro) {
  const std::string program = R"(typedef int T; struct s { int a; }; enum { K };
#define ALIAS K
#define WAIT typedef char T; struct s { char a; }; enum { K = 1 }; while (0)
int main(void) {
/*here*/ WAIT; })";
  for (const char* value : {"sizeof(T) == 4", "sizeof(struct s) == 4", "K == 0", "ALIAS == 0"}) {
    EXPECT_TRUE(says(refusal(program, loop_claim(program, value)), {"w:3: cannot read", "macro"}));
  }
}

TEST(Scope, IsNotThatOfABlockWhichAMacroCloses) {
  const std::string program = R"(#define NEXT } while (0) {}
enum { K = 1 }; int main(void) { { enum { K = 7 };
/*here*/ NEXT })";
  EXPECT_TRUE(says(refusal(program, loop_claim(program, "K == 7")), {"w:3:", "closes a block"}));
  EXPECT_TRUE(says(refusal(program, loop_claim(program, "__LINE__")), {"w:3: cannot read"}));
}

TEST(Scope, DecidesWhichVariablesARunShows) {
  const std::string program = "int n = 5, m; int main(void) { enum { n };\n/*here*/ while (0); }";
  EXPECT_TRUE(says(judged(program, loop_claim(program, "n == 5")), {"INVALID", "line 2: m = 0\n"}));
}

TEST(AssumptionScope, IsThatOfItsPlaceInBothFormats) {
  const std::string program = R"(int n = 5;
int main(void) { int x = 0; {
#define K 3
  enum { n = 3 };
  x = 3; }
#undef K
#define K 1
  while (x) {}
})";
  const auto in_yaml = [&](const std::string& value) {
    return judged(program, violation_sequence({waypoint("follow", "assumption", 5, value),
                                               waypoint("cycle", "branching", 8, "true")}));
  };
  const auto in_graphml = [&](const std::string& value, const std::string& invariant) {
    return judged(program, graphml({node("a", "entry=true"), node("b"),
                                    node("c", "cyclehead=true|invariant=" + invariant),
                                    edge("a", "b", "startline=5|assumption=" + value),
                                    edge("b", "c", "startline=8|control=condition-true"),
                                    edge("c", "c", "startline=8|control=condition-true")}));
  };
  EXPECT_TRUE(says(in_yaml("n == 3 && K == 3"), {"VALID"}));
  EXPECT_TRUE(says(in_yaml("n == 5 || K == 1"), {"INVALID"}));
  EXPECT_TRUE(says(in_graphml("x == n; x == K", "n == 5 && K == 1"), {"VALID"}));
  EXPECT_TRUE(says(in_graphml("n == 5", "true"), {"INVALID"}));
  EXPECT_TRUE(says(in_graphml("K == 1", "true"), {"INVALID"}));
}

TEST(AssumptionScope, HoldsWhatTheEdgeDeclaresOrEnters) {
  const std::string program = R"(void spin(int n) {
  while (n) {} }
int main(void) { int n = 1; {
  int n = 2;
  spin(3); } })";
  const auto along = [&](const std::string& data) {
    return judged(program, graphml({node("a", "entry=true"), node("b", "cyclehead=true"),
                                    edge("a", "b", data), edge("b", "b", "startline=2")}));
  };
  EXPECT_TRUE(says(along("startline=4|assumption=n == 2"), {"VALID"}));
  EXPECT_TRUE(says(along("startline=4|assumption=n == 1"), {"INVALID"}));
  EXPECT_TRUE(says(along("startline=5|enterFunction=spin|assumption=n == 3"), {"VALID"}));
  EXPECT_TRUE(says(along("startline=5|enterFunction=spin|assumption=n == 2"), {"INVALID"}));
  EXPECT_TRUE(says(along("enterFunction=spin|assumption=n == 2|assumption.scope=main"), {"VALID"}));
}

const char* const countdown = "int main(void) { int x;\n/*here*/ while (x > 0) x--; }";

TEST(UndefinedClaim, MakesTheWitnessInvalid) {
  for (const char* value : {"x + 1 > x", "-x >= 0 || x > 0", "1 / x < 2", "x % 0 == 0 || 1",
                            "(1 >> x) < 2", "x == 0 || x / -1 != 0", "x ? 1 : 2147483647 + 1"}) {
    EXPECT_TRUE(says(judged(countdown, loop_claim(countdown, value), Integers::Ilp32),
                     {"INVALID", "is undefined"}))
        << value;
  }
  EXPECT_TRUE(says(judged(countdown, loop_claim(countdown, "1 / x < 2")), {"INVALID", "x = 0"}));
  EXPECT_TRUE(says(
      judged(countdown,
             invariant_set({claim("loop_transition_invariant", 2, R"(\at(x, AnyPrev) + 1 > x)")}),
             Integers::Ilp32),
      {"INVALID", "is undefined"}));
}

TEST(UndefinedClaim, IsNoneIfThatPartIsNotEvaluated) {
  for (const char* value :
       {"x == 2147483647 || x + 1 > x", "x > 9 ? x - 1 < x : x + 1 > x", "x + 1LL > x",
        "!(x < 0 && x + 1 < x)", "x + 1U != x", "sizeof(1 / 0) == 4", "x == 0 || 1 / x < 2"}) {
    EXPECT_TRUE(says(judged(countdown, loop_claim(countdown, value), Integers::Ilp32), {"VALID"}))
        << value;
  }
  EXPECT_TRUE(says(judged(countdown, loop_claim(countdown, "x + 1 > x")), {"VALID"}));
}

TEST(UndefinedAssumption, LetsNoRunFit) {
  const std::string program = "int main(void) { int x = 2147483647, z = 0;\nwhile (x)\n;\n}";
  const std::string cycle = waypoint("cycle", "branching", 2, "true");
  const auto with = [&](const std::string& action, const std::string& value) {
    return judged(program, violation_sequence({waypoint(action, "assumption", 3, value), cycle}),
                  Integers::Ilp32);
  };
  EXPECT_TRUE(says(with("follow", "x - 1 < x"), {"VALID"}));
  EXPECT_TRUE(says(with("follow", "x + 1 > x"), {"INVALID"}));
  EXPECT_TRUE(says(with("avoid", "x - 1 > x"), {"VALID"}));
  EXPECT_TRUE(says(with("avoid", "x / z == 4"), {"INVALID"}));
  EXPECT_TRUE(says(judged(program, graphml({node("a", "entry=true|cyclehead=true|invariant=x / z"),
                                            edge("a", "a", "startline=3")})),
                   {"INVALID"}));
}

}  // namespace
}  // namespace haltcert::svcomp::testing
