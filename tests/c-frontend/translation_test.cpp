// What each construct means, seen by trying all runs on small inputs.
#include <gtest/gtest.h>

#include "tests/c-frontend/explorer.hpp"
#include "tests/c-frontend/interpreter.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {
namespace {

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
  EXPECT_EQ(of_main("r = 2147483647 + 1;", Integers::Lp64), "-2147483648?");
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

TEST(CBits, AnOverflowInASkippedOperandDoesNotEndTheRun) {
  EXPECT_EQ(of_main("int x = -2147483647; unsigned m = 1; r = x > 0 && ((unsigned)(x * 8) & m);",
                    Integers::Lp64),
            "0");
}

TEST(CBits, AShiftBeyondTheWidthIsUndefined) {
  EXPECT_EQ(of_main("unsigned u = 1; int n = 32; r = u << n;"), "0? 1?");
  EXPECT_EQ(of_main("int x = -9; r = x >> 1;"), "-5");
}

TEST(CBits, AShiftIntoOrPastTheSignHasTheCompilersValueButIsNotExact) {
  EXPECT_EQ(of_main("r = 1 << 31;", Integers::Lp64), "-2147483648?");
  EXPECT_EQ(of_main("r = (1 << 31) - 1;", Integers::Lp64), "2147483647?");
  EXPECT_EQ(of_main("r = 1L << 31;", Integers::Ilp32), "-2147483648?");
  EXPECT_EQ(of_main("r = 1L << 31;", Integers::Lp64), "2147483648");
  EXPECT_EQ(of_main("int n = 31;\n r = 1 << n;", Integers::Lp64), "-2147483648? 2147483648?");
  EXPECT_EQ(of_main("int n = 31;\n r = 2 << n;", Integers::Lp64), "0? 4294967296?");
  EXPECT_EQ(of_main("int n = 31;\n r = 5 << n;", Integers::Lp64), "-2147483648? 10737418240?");
  EXPECT_EQ(of_main("int n = 31;\n r = -3 << n;", Integers::Lp64), "-6442450944? -2147483648?");
  EXPECT_EQ(of_main("int x = 4;\n x <<= 30; r = x;", Integers::Lp64), "0? 4294967296?");
  EXPECT_EQ(of_main("int x = -3;\n r = x << 1;", Integers::Lp64), "-6?");
  EXPECT_EQ(of_main("int x = 3;\n r = x << 1;", Integers::Lp64), "6");
  EXPECT_EQ(of_main("r = 1 << 31;"), "2147483648");
}

TEST(CIntegers, ASignMayStandBeforeAnIncrementOfANarrowVariable) {
  EXPECT_EQ(of_main("short s = 3; r = - --s;"), "-2");
  EXPECT_EQ(of_main("char s = 3, t = 1; r = + ++s - - - --t;"), "4");
  EXPECT_EQ(of_main("char s = 3, t = 1; r = s-- - --t + sizeof(\"---\");"), "7");
}

TEST(CStatements, AJumpMayLeaveAnOperandIfTheOthersHaveNoEffect) {
  EXPECT_EQ(of_main("int i = 1; for (;;) r = i + ({ break; 1; });"), "0");
  EXPECT_EQ(of_main("int i = 1; r = i++ + ({ for (;;) break; 1; });"), "2");
}

TEST(CStatements, AVariableIsArbitraryEachTimeItsDeclarationIsReachedOrPassedOver) {
  EXPECT_EQ(of_main("for (int i = 0; i < 2; i++) { int x; r = x; x = 5; }"), "-1 0 1");
  EXPECT_EQ(of_main("goto in; { int x = 5; in: r = x; }"), "-1 0 1");
  EXPECT_EQ(of_main("switch (1) { int x = 5; case 1: r = x; }"), "-1 0 1");
  EXPECT_EQ(of_main("{ int x = 5; in: r = x; } if (r == 5) goto in;"), "-1 0 1");
}

TEST(CStatements, AVariableThatIsPassedOverMayKeepItsValueFromAnEarlierPass) {
  const std::string again = "int n = 0, y = 1; again: if (n++) goto in; ";
  EXPECT_EQ(of_main(again + "int x = 1; goto again; in: r = x;"), "-1? 0? 1?");
  EXPECT_EQ(of_main(again + "int *p = &y; goto again; in: r = p == &y;"), "0? 1?");
}

TEST(CStatements, AJumpMayPassAnUnusedArrayOfAnyType) {
  EXPECT_EQ(of_main("goto in; float a[3]; int (*b[2])(void); in: r = 1;"), "1");
}

TEST(CStatements, GlobalsAreInitialisedInTheOrderOfTheirDefinitions) {
  EXPECT_EQ(outcomes("extern const int b; const int a = 3; const int b = a;" + in_main("r = b;")),
            "3");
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

TEST(CStatements, ALaterMacroChangesNoOperator) {
  for (const std::string name : {"b", "bool", "b$", "é"}) {
    EXPECT_EQ(outcomes("int a = 5, " + name + ";" + in_main("r = a * " + name + ";") +
                       "\n#define " + name + " a + a\n"),
              "0")
        << name;
  }
  EXPECT_EQ(outcomes("#include <stdbool.h>\n" + in_main("bool b = true; r = b + (bool)2;")), "2");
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

TEST(CLibrary, PrintingAnArrayMayReadPastItsEnd) {
  EXPECT_EQ(outcomes("#include <stdio.h>\n" + in_main("char s[1] = {65}; for (;;) puts(s);")),
            "loops?");
  EXPECT_EQ(outcomes("#include <stdio.h>\n" + in_main("for (;;) puts(\"A\");")), "loops");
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

TEST(CCalls, AnOperandThatEndsTheRunInterferesWithOneThatLoops) {
  for (const std::string end : {"abort()", "__VERIFIER_assert(0)"}) {
    for (const std::string loop : {"for (;;);", "again: goto again;", "return spin();"}) {
      const std::string functions = "int stop(void) { " + end + "; } int spin(void) { " + loop +
                                    " } int call(void) { return spin(); }";
      for (const std::string sum : {"stop() + call();", "call() + stop();"}) {
        EXPECT_TRUE(outcomes(functions + in_main(sum)).ends_with("? loops?")) << functions << sum;
      }
    }
  }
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

TEST(CMemory, NoExactRunUsesAnObjectFromAnEarlierTurn) {
  const std::string turn = " if (!i) p = x; r = *p;";
  const std::string start = "int *p, i = 0, n = 1; ";
  EXPECT_EQ(of_main(start + "for (; i < 2; i++) { int x[1] = {1};" + turn + " }"), "1?");
  EXPECT_EQ(of_main(start + "again:; int x[n]; x[0] = 1;" + turn + " if (!i++) goto again;"), "1?");
  EXPECT_EQ(
      of_main(start + "while (i < 2) for (int x = 1; x; x = 0) { if (!i++) p = &x; r = *p; }"),
      "1?");
  EXPECT_EQ(of_main("for (int i = 0; i < 2; i++) { int x = i, *p = &x; r += *p; }"), "1");
}

TEST(CMemory, BlocksFromOneCallInALoopAreNotMixedUp) {
  EXPECT_EQ(outcomes("#include <stdlib.h>\n" +
                     in_main("int *old; for (int i = 1; i < 3; i++) { int *p = malloc(4); *p = i;"
                             "if (i == 1) old = p; } r = *old;")),
            "-1? 0? 1?");
}

TEST(CFiles, HeadersAreFoundBesideTheProgramAndPreprocessedFilesAreRead) {
  Scratch scratch;
  scratch.write("own.h", "static int twice(int x) { return x + x; }\n");
  const std::string path = scratch.write(
      "program.c",
      "#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include \"own.h\"\n" + prelude +
          in_main("r = twice(4);"));
  EXPECT_EQ(outcomes(load_system(path), {0}), "8");
  const std::string preprocessed = scratch.path("program.i");
  ASSERT_EQ(run_process({HALTCERT_COMPILER, "-xc", "-E", path, "-o", preprocessed}).exit_code, 0);
  EXPECT_EQ(outcomes(load_system(preprocessed), {0}), "8");
}

TEST(CFiles, TheInputHashCoversIncludedTextButNoPath) {
  const auto load = [](Scratch& folder, const std::string& inner) {
    folder.write("inner.h", inner);
    folder.write("outer.h", "#include \"inner.h\"\n#include \"inner.h\"\n");
    return load_system(folder.write("program.c", "#include \"outer.h\"\n" + in_main("")));
  };
  Scratch here;
  Scratch there;
  const System system = load(here, "#define N 1\r\n");
  ASSERT_EQ(system.included.size(), 2U);
  EXPECT_EQ(system.included[1].path, here.path("inner.h"));
  EXPECT_EQ(system.included[1].sha256, sha256_hex("#define N 1\r\n"));
  EXPECT_EQ(input_sha256(system), input_sha256(load(there, "#define N 1\r\n")));
  EXPECT_NE(input_sha256(system), input_sha256(load(here, "#define N 2\r\n")));
  EXPECT_EQ(input_sha256(parse_system(in_main(""), "alone.c")), sha256_hex(in_main("")));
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
