// What each construct means, seen by trying all runs on small inputs.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "tests/c-frontend/interpreter.hpp"
#include "tests/support/support.hpp"
#include "witness-format/error.hpp"
#include "witness-format/load.hpp"

namespace haltcert::testing {
namespace {

// On one line, so that a test's text starts on line 2.
const std::string prelude =
    "extern int __VERIFIER_nondet_int(void); extern void __VERIFIER_assume(int); long long r;\n";

std::string in_main(const std::string& body) {
  return "int main(void) { " + body + " }";
}

// All runs in which arbitrary values are among `choices`.
class Explorer {
 public:
  Explorer(System system, std::vector<int> choices)
      : system_(std::move(system)), choices_(std::move(choices)) {
    visit(first_state(system_));
  }

  // The final values of r, and "loops". Those that only inexact runs have end in "?".
  [[nodiscard]] std::string outcomes() const {
    std::string text;
    for (const auto& [value, is_exact] : results_)
      text += value.get_str() + (is_exact ? " " : "? ");
    if (!loops_.empty()) text += loops_.contains(true) ? "loops " : "loops? ";
    return text.substr(0, text.size() - 1);
  }

 private:
  void visit(const State& state) {
    const auto [entry, is_new] =
        is_open_.try_emplace({state.location, state.is_exact, state.values}, true);
    if (!is_new && entry->second) loops_.insert(state.is_exact);
    if (!is_new) return;
    if (system_.locations[state.location].name == "end") {
      results_[value_of(system_, state, "r")] |= state.is_exact;
    }
    for (const State& next : successors(system_, state, choices_)) visit(next);
    entry->second = false;
  }

  System system_;
  std::vector<int> choices_;
  std::map<std::tuple<std::size_t, bool, std::vector<Integer>>, bool> is_open_;
  std::map<Integer, bool> results_;
  std::set<bool> loops_;
};

std::string outcomes(const std::string& program, Integers integers = Integers::Unbounded,
                     const std::vector<int>& choices = {-1, 0, 1}) {
  return Explorer(parse_system(prelude + program, "test.c", integers), choices).outcomes();
}

std::string of_main(const std::string& body, Integers integers = Integers::Unbounded) {
  return outcomes(in_main(body), integers);
}

std::string refusal(const std::string& program) {
  try {
    parse_system(prelude + program, "test.c");
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(CIntegers, DivisionRoundsTowardsZero) {
  EXPECT_EQ(of_main("int a = -7, b = 2; r = 10 * (a / b) + a % b;"), "-31");
  EXPECT_EQ(of_main("int a = 7, b = -2; r = 10 * (a / b) + a % b;"), "-29");
}

TEST(CIntegers, DivisionByZeroGivesAnyValueButNoExactRun) {
  EXPECT_EQ(of_main("int z = 0; r = 5 / z;"), "-1? 0? 1?");
  EXPECT_EQ(of_main("int z = 0; r = z != 0 && 5 / z > 1;"), "0");
}

TEST(CIntegers, SignedOnesAreUnboundedUnlessADataModelIsGiven) {
  const std::string body = "int x = 2147483647; x++; r = x;";
  EXPECT_EQ(of_main(body), "2147483648");
  EXPECT_EQ(of_main(body, Integers::Lp64), "2147483648?");
  EXPECT_EQ(of_main("int x = 2147483647; r = x < 5 && x + 1 > 0;", Integers::Lp64), "0");
  EXPECT_EQ(of_main("int x = -2147483647 - 1, y = -1; r = x % y;", Integers::Lp64), "0?");
}

TEST(CIntegers, UnsignedAndNarrowOnesWrapInEveryReading) {
  EXPECT_EQ(of_main("unsigned u = 0; u--; r = u;"), "4294967295");
  EXPECT_EQ(of_main("char c = 127; c++; r = c;"), "-128");
  EXPECT_EQ(of_main("long long w = 4294967301; r = (int)w;"), "5");
  EXPECT_EQ(of_main("int x = -1; r = x < 1u;"), "0");
  EXPECT_EQ(of_main("_Bool b = 256; b--; b--; r = b;"), "1");
}

TEST(CIntegers, TheDataModelSetsTheWidthOfLongAlsoInSystemHeaders) {
  const std::string program = "#include <limits.h>\n#include <stdint.h>\n#include <stdlib.h>\n" +
                              in_main("r = LONG_MAX - sizeof(size_t);");
  EXPECT_EQ(outcomes(program, Integers::Ilp32), "2147483643");
  EXPECT_EQ(outcomes(program, Integers::Lp64), "9223372036854775799");
}

TEST(CIntegers, ArbitraryValuesLieInTheirTypes) {
  EXPECT_EQ(of_main("r = __VERIFIER_nondet_int();"), "-1 0 1");
  EXPECT_EQ(of_main("unsigned u; r = u;"), "0 1");
  EXPECT_EQ(outcomes("int __VERIFIER_nondet_bool(void);" + in_main("r = __VERIFIER_nondet_bool();"),
                     Integers::Unbounded, {-1, 0, 1, 2}),
            "0 1");
  EXPECT_EQ(outcomes("int main(int argc, char **argv) { (void)argv; r = argc; }"), "0 1");
  EXPECT_EQ(outcomes("extern int e; int zero;" + in_main("r = 10 * zero + e;")), "-1 0 1");
}

TEST(CBits, BoundsOnTwoVariablesHoldTheTrueResultAndAreExactOnlyForIt) {
  const System system = parse_system("int main() { int x, y, r;\n r = x & y;\n}", "test.c");
  std::vector<int> choices;
  for (int value = -16; value <= 16; ++value) choices.push_back(value);
  State state = first_state(system);
  while (system.locations[state.location].line != 2) state = successors(system, state, {0})[0];
  for (int x = -8; x <= 8; ++x) {
    for (int y = -8; y <= 8; ++y) {
      state.values = {x, y, 0};
      bool has_true_result = false;
      for (const State& next : successors(system, state, choices)) {
        const bool is_true = value_of(system, next, "r") == (x & y);
        has_true_result = has_true_result || is_true;
        EXPECT_TRUE(is_true || !next.is_exact) << x << " & " << y;
      }
      EXPECT_TRUE(has_true_result) << x << " & " << y;
    }
  }
}

TEST(CBits, AShiftBeyondTheWidthIsUndefined) {
  EXPECT_EQ(of_main("unsigned u = 1; int n = 32; r = u << n;"), "0? 1?");
  EXPECT_EQ(of_main("int x = -9; r = x >> 1;"), "-5");
}

TEST(CStatements, AVariableIsArbitraryEachTimeItsDeclarationIsReachedOrPassedOver) {
  EXPECT_EQ(of_main("for (int i = 0; i < 2; i++) { int x; r = x; x = 5; }"), "-1 0 1");
  EXPECT_EQ(of_main("goto in; { int x = 5; in: r = x; }"), "-1 0 1");
  EXPECT_EQ(of_main("switch (1) { int x = 5; case 1: r = x; }"), "-1 0 1");
  EXPECT_EQ(of_main("{ int x = 5; in: r = x; } if (r == 5) goto in;"), "-1 0 1");
}

TEST(CStatements, SwitchMayJumpIntoALoop) {
  EXPECT_EQ(of_main("int n = 2; switch (n) { case 0: do { r += 10; case 2: r++; } while (--n); }"),
            "12");
}

TEST(CStatements, LoopsThatDoNotEndAreExactCycles) {
  EXPECT_EQ(of_main("for (;;);"), "loops");
  EXPECT_EQ(of_main("again: goto again;"), "loops");
  EXPECT_EQ(of_main("int x = __VERIFIER_nondet_int(); do r = x; while (x > 0);"), "-1 0 loops");
}

TEST(CStatements, MacrosMayHideOperatorsAndClauses) {
  EXPECT_EQ(
      outcomes("#define OP -\n#define UP(i, n) for (; i < n; i++)\n#define SUB(a, b) a OP b\n" +
               in_main("int i = 0; UP(i, 3) r = SUB(r, i);")),
      "-3");
}

TEST(CStatements, ShadowedAndReservedNamesStayApart) {
  const std::string body =
      "int x = 1, div = 2, start = 3; { int x = 4; r = x; } r += x + div + start;";
  EXPECT_EQ(of_main(body), "10");
  const std::vector<std::string> names = {"r", "x", "div_", "start", "x_main"};
  EXPECT_EQ(parse_system(prelude + in_main(body), "test.c").variables, names);
}

TEST(CStatements, TheVariableOfALoopKeepsItsName) {
  const std::string program = "void f(int x) { while (x) x--; }" + in_main("int x = 3; f(x);");
  const std::vector<std::string> names = {"x_main", "x"};
  EXPECT_EQ(parse_system(program, "test.c").variables, names);
}

TEST(CLibrary, SomeFunctionsEndTheRun) {
  const std::string headers = "#include <assert.h>\n#include <stdio.h>\n#include <stdlib.h>\n";
  for (const std::string call :
       {"abort()", "exit(1)", "assert(r == 0)", "__VERIFIER_error()", "__VERIFIER_assert(r > 1)"}) {
    EXPECT_EQ(outcomes(headers + in_main("r = 1; " + call + "; for (;;);")), "1") << call;
  }
  EXPECT_EQ(outcomes("void reach_error(void) {}" + in_main("reach_error(); for (;;);")), "loops");
  EXPECT_EQ(outcomes(headers + in_main("fprintf(stderr, \"%lld\", r++); r += abs(-2);")), "3");
}

TEST(CLibrary, AssumeDropsRuns) {
  EXPECT_EQ(of_main("r = __VERIFIER_nondet_int(); __VERIFIER_assume(r != 0);"), "-1 1");
}

TEST(CCalls, ValuesSurviveTheCallsBesideThem) {
  EXPECT_EQ(outcomes("int f(int x) { while (x > 9) x--; return x; }" +
                     in_main("int a = 2; r = 100 * a + f(f(3) + f(a)) * (a ? f(11) : 0);")),
            "245");
  EXPECT_EQ(of_main("int a = 2; r = a + ({ int b = a; b + 1; });"), "5");
}

TEST(CCalls, OperandsThatInterfereAreTakenInBothOrders) {
  const std::string next = "int g; int next(void) { return ++g; }";
  EXPECT_EQ(outcomes(next + in_main("r = next() - next();")), "-1? 1?");
  EXPECT_EQ(outcomes(next + in_main("int a = 10; r = a + (g + next());")), "11? 12?");
}

TEST(CStatements, UnnamedTypesOldDefinitionsAndAttributesAreRead) {
  EXPECT_EQ(
      outcomes(
          "enum { a = 4 } g = a + 1; f(x) char x; { enum { b = 2 } e = b; return x * e; }" +
          in_main("switch (g) { case 5: r++; __attribute__((fallthrough)); default: r += f(g); }")),
      "11");
}

TEST(CCalls, AMissingResultIsUndefinedOnlyIfItIsUsed) {
  EXPECT_EQ(outcomes("int f(void) {}" + in_main("f();")), "0");
  EXPECT_EQ(outcomes("int f(void) {}" + in_main("r = f();")), "-1? 0? 1?");
}

TEST(CRecursion, AnEndlessDescentIsAnExactCycle) {
  EXPECT_EQ(
      outcomes("void g(int); void f(int x) { g(-x); } void g(int x) { f(x); }" + in_main("f(1);")),
      "0? loops");
  EXPECT_EQ(of_main("main();"), "0? loops");
}

TEST(CRecursion, ALoopAfterAReturnIsNotLostAndNotInvented) {
  const std::string down = "int down(int n) { return n == 0 ? 0 : down(n - 1); }";
  EXPECT_EQ(outcomes(down + in_main("while (down(3) == 0);")), "0 loops?");
  EXPECT_EQ(outcomes(down + in_main("while (down(0) == 0);")), "0 loops");
  EXPECT_EQ(outcomes(down + in_main("while (down(0) != 0);")), "0");
}

TEST(CRecursion, ASkippedCallMayChangeGlobalsAndMemoryButNotTheCallersLocals) {
  const auto may_loop = [](const std::string& effect, const std::string& condition) {
    const std::string program = "int g, h; void f(int n, int *p) { if (n) f(n - 1, p); else " +
                                effect + "; }" +
                                in_main("int x = 0, y = 0; f(3, &x); while (" + condition + ");");
    return outcomes(program).ends_with("loops?");
  };
  EXPECT_TRUE(may_loop("g = 1", "g"));
  EXPECT_TRUE(may_loop("*p = 1", "x"));
  EXPECT_FALSE(may_loop("g = 1", "h || x || y"));
  EXPECT_FALSE(may_loop("*p = 1", "g || y"));
}

TEST(CMemory, SmallObjectsAreExact) {
  EXPECT_EQ(of_main("int x = 1, *p = &x, *q = p; *q += 2; r = x;"), "3");
  EXPECT_EQ(of_main("int a[3] = {1, 2}; for (int *p = a; p < a + 3; p++) r += *p * (p - a + 1);"),
            "5");
  EXPECT_EQ(outcomes("#include <stdlib.h>\n" +
                     in_main("char *p = malloc(1); *p = -1; if (p) r = *(unsigned char *)p;")),
            "255");
  EXPECT_EQ(
      outcomes("void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }" +
               in_main("int x = 1, y = 2, z = 3; swap(&x, &y); swap(&y, &z); r = x * 10 + y;")),
      "23");
}

TEST(CMemory, LargeObjectsRememberTheLastWriteAndTheLastRead) {
  EXPECT_EQ(of_main("int a[99]; a[5] = 7; r = a[5];"), "7");
  EXPECT_EQ(of_main("int a[99]; r = a[5] - a[5];"), "0");
  EXPECT_EQ(of_main("int a[99]; r = a[5]; a[5] = 7; a[6] = 8; r = a[5];"), "7");
  EXPECT_EQ(of_main("int a[99]; a[5] = 1; a[6] = 8; r = a[5];"), "-1? 0? 1?");
  EXPECT_EQ(outcomes("int a[99];" + in_main("r = a[5];")), "-1? 0? 1?");
}

TEST(CMemory, NoExactRunLeavesItsObjectOrFollowsAFree) {
  EXPECT_EQ(of_main("int a[2] = {0}, i = 2; r = a[i];"), "0?");
  EXPECT_EQ(of_main("int n = 20; int a[n]; a[n] = 1;"), "0?");
  EXPECT_EQ(of_main("int x = 0, *p = &x; p = 0; r = *p;"), "0?");
  EXPECT_EQ(outcomes("#include <stdlib.h>\n" +
                     in_main("int *p = calloc(1, sizeof *p); free(p); while (!*p);")),
            "loops?");
}

TEST(CMemory, BlocksFromOneCallInALoopAreNotMixedUp) {
  EXPECT_EQ(outcomes("#include <stdlib.h>\n" +
                     in_main("int *old; for (int i = 1; i < 3; i++) { int *p = malloc(4); *p = i;"
                             "if (i == 1) old = p; } r = *old;")),
            "-1? 0? 1?");
}

TEST(CRefusals, NameTheConstructAndItsLine) {
  const std::map<std::string, std::string> constructs = {
      {"float f = 1;", "a variable of type float"},
      {"r = 1.5;", "a floating-point number"},
      {"struct { int a; } s; s.a = 1;", "a member of a struct or union"},
      {"volatile int v; while (v);", "a variable of type volatile int"},
      {"int a[2][2]; a[0][0] = 1;", "a value of type int (*)[2]"},
      {"unknown();", "a call of unknown, which has no body,"},
      {"int (*f)(void); f();", "a call through a function pointer"},
      {"__asm__(\"nop\");", "inline assembly"},
      {"int a[2] = {[1] = 1};", "a designated initialiser, built-in or GNU operator"},
      {"r = r ?: 1;", "a designated initialiser, built-in or GNU operator"},
      {"int x, y, *p = r ? &x : &y;", "a pointer that may point into two objects"},
      {"int x, y; r = &x == &y;", "a comparison or difference of pointers into different objects"},
      {"int *p; *p = 1;", "the use of a pointer that has no known target"},
      {"int *p; { int x; p = &x; } *p = 1;", "a pointer to a variable whose block has ended"},
      {"int x; *(char *)&x = 1;", "the use of int memory as char"},
      {"int x; r = (long)&x;", "a conversion from int * to long"},
      {"int x; printf(\"%n\", &x);", "passing int * to printf"},
      {"r = r++;", "an expression whose value depends on the order of evaluation"},
      {"r = 2 * r + set();", "an expression whose value depends on the order of evaluation"},
      {"int x __attribute__((cleanup(drop)));", "a cleanup attribute"},
      {"typedef int row[r++];", "a typedef of an array of variable length"}};
  for (const auto& [body, construct] : constructs) {
    EXPECT_EQ(refusal("int set(void) { return r = 1; } void drop(int *p) {}\n" + in_main(body)),
              "test.c:3: " + construct + " is not supported");
  }
}

TEST(CRefusals, CoverWholePrograms) {
  EXPECT_EQ(refusal("int f(void) { return 0; }"), "test.c: there is no function main");
  EXPECT_EQ(refusal(in_main("x = 1;")), "test.c:2:18: use of undeclared identifier 'x'");
  EXPECT_EQ(refusal("__attribute__((constructor)) void f(void) { for (;;); }" + in_main("")),
            "test.c:2: a constructor, destructor or alias attribute is not supported");
  EXPECT_EQ(refusal("double unused(double x) { return x / 2; }" + in_main("")), "accepted");
}

TEST(CRefusals, InliningHasALimit) {
  std::string program = "void f0(void) { r++; }";
  for (int i = 1; i <= 30; ++i) {
    const std::string call = "f" + std::to_string(i - 1) + "();";
    program += "void f" + std::to_string(i) + "(void) {" + call + call + "}";
  }
  EXPECT_EQ(refusal(program + in_main("f30();")),
            "test.c:2: a program this large, with calls inlined, is not supported");
}

TEST(CRefusals, AnEndlessExpressionIsNoCrash) {
  std::string sum = "r";
  for (int i = 0; i < 100'000; ++i) sum += "+r";
  const ProcessResult result = run_tool({"haltcert-c", "-"}, prelude + in_main("r = " + sum + ";"));
  EXPECT_EQ(result.exit_code, 2);
  EXPECT_NE(result.err.find("nest"), std::string::npos) << result.err;
}

TEST(CFiles, HeadersAreFoundBesideTheProgramAndPreprocessedFilesAreRead) {
  Scratch scratch;
  scratch.write("own.h", "static int twice(int x) { return x + x; }\n");
  const std::string path = scratch.write(
      "program.c",
      "#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include \"own.h\"\n" + prelude +
          in_main("r = twice(4);"));
  EXPECT_EQ(Explorer(load_system(path), {0}).outcomes(), "8");
  const std::string preprocessed = scratch.path("program.i");
  ASSERT_EQ(run_process({HALTCERT_COMPILER, "-xc", "-E", path, "-o", preprocessed}).exit_code, 0);
  EXPECT_EQ(Explorer(load_system(preprocessed), {0}).outcomes(), "8");
}

TEST(CFiles, LineEndsAndByteOrderMarksChangeNothing) {
  const ProcessResult clean = run_tool({"haltcert-c", "-"}, "int main() {\nfor (;;);\n}\n");
  EXPECT_NE(clean.out.find("(fun for_2 Int :line 2)"), std::string::npos) << clean.out;
  EXPECT_EQ(run_tool({"haltcert-c", "-"}, "\xEF\xBB\xBFint main() { // \xE9\r\nfor (;;);\r\n}").out,
            clean.out);
}

TEST(CFiles, WrongUsageIsExitCodeTwo) {
  for (const std::vector<std::string>& command :
       std::vector<std::vector<std::string>>{{"haltcert-c"},
                                             {"haltcert-c", "missing.c"},
                                             {"haltcert-c", "-", "--data-model", "16"}}) {
    const ProcessResult result = run_tool(command);
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_EQ(result.out, "");
    EXPECT_NE(result.err, "");
  }
}

}  // namespace
}  // namespace haltcert::testing
