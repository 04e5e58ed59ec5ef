// What cannot be translated soundly is refused by name.
#include <gtest/gtest.h>

#include <map>

#include "support/error.hpp"
#include "tests/c-frontend/explorer.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {
namespace {

std::string refusal(const std::string& program) {
  try {
    parse_system(prelude + program, "test.c");
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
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
      {"int x __attribute__((cleanup(drop)));", "the attribute cleanup"},
      {"int a[2] = {1, a[0]};", "an array in its own initialiser"},
      {"(void)(int (*)[r++])0;", "a cast that computes the length of an array"},
      {"struct { struct FILE *f; } s[2]; fflush(s[r++].f);", "a member of a struct or union"},
      {"typedef int row[r++];", "a typedef of an array of variable length"}};
  for (const auto& [body, construct] : constructs) {
    EXPECT_EQ(refusal("int set(void) { return r = 1; } void drop(int *p) {}\n" + in_main(body)),
              "test.c:3: " + construct + " is not supported");
  }
}

TEST(CRefusals, CoverWholePrograms) {
  EXPECT_EQ(refusal("int f(void) { return 0; }"), "test.c: there is no function main");
  EXPECT_EQ(refusal(in_main("x = 1;")), "test.c:2:18: use of undeclared identifier 'x'");
  EXPECT_EQ(refusal("void f(int a[r++]) {}" + in_main("f(0);")),
            "test.c:2: a side effect in the length of an array parameter is not supported");
  EXPECT_EQ(refusal("void f(int n, int a[n + 1]) {}" + in_main("f(1, 0);")), "accepted");
  EXPECT_EQ(refusal("double unused(double x) { return x / 2; }" + in_main("")), "accepted");
}

TEST(CRefusals, CoverDeclarationsThatActWithoutBeingReached) {
  const std::map<std::string, std::string> constructs = {
      {"__attribute__((constructor)) void f(void) {}", "the attribute constructor"},
      {"void f(void) { void g(void) __attribute__((destructor)); }", "the attribute destructor"},
      {"void f(void) { static void *p __attribute__((section(\".init_array\"))) = f; }",
       "the attribute section"},
      {"extern long long s __attribute__((alias(\"r\")));", "the attribute alias"},
      {"static long long s __attribute__((weakref(\"r\")));", "the attribute alias"},
      {"__attribute__((overloadable)) void f(int x) {}", "the attribute overloadable"},
      {"__asm__(\"nop\");", "assembly outside a function"},
      {"extern long long s __asm__(\"r\");", "an assembler name"},
      {"void f(void) __asm__(\"abort\"); void f(void) { for (;;); }", "an assembler name"},
      {"void abort(void) __asm__(\"f\"); void f(void) { for (;;); }", "an assembler name"}};
  for (const auto& [declarations, construct] : constructs) {
    EXPECT_EQ(refusal(declarations + in_main("abort();")),
              "test.c:2: " + construct + " is not supported")
        << declarations;
  }
  EXPECT_EQ(refusal("void unused(void) __asm__(\"f\");" + in_main("")), "accepted");
}

TEST(CRefusals, CoverOutputThatMayWriteOrRunTheProgramsOwnCode) {
  const auto printing = [](const std::string& call) {
    return refusal("#include <stdio.h>\n" + in_main("char n, *f = \"%hhn\"; " + call + ";"));
  };
  for (const char* call :
       {R"(printf("a%hhn", &n))", R"(printf("%1$hhn", &n))", R"(printf("%-3hhn", &n))",
        R"(printf("%" "hh\x6e", &n))", R"(printf("%%%hhn", &n))", R"(printf("%\t%hhn", &n))",
        R"(printf("%l %hhn", &n))", R"(printf("%.-%hhn", &n))", R"(printf("%h5%hhn", &n))",
        R"(printf("%%hhn" + 1, &n))", "printf(f, &n)", R"(fprintf(stdout, "%d%hhn", 1, &n))"}) {
    EXPECT_NE(printing(call).find("with a format that may hold %n"), std::string::npos) << call;
  }
  EXPECT_EQ(printing(R"(typedef volatile char FILEX; printf("%hhn", (FILEX *)&n))"),
            "test.c:3: a value of type FILEX * is not supported");
  EXPECT_EQ(printing(R"(printf("%s 100%%n %-5.2s\n", f, &n); printf(f, 1, "a"))"), "accepted");
  EXPECT_EQ(refusal("int puts(const char *s) { for (;;); }" + in_main(R"(printf("a\n");)")),
            "test.c:2: a call of printf in a program that defines puts is not supported");
  const std::string inlined = "int putchar(int c) { return c; }" + in_main(R"(printf("a");)");
  EXPECT_EQ(refusal("extern inline __attribute__((__gnu_inline__)) " + inlined), "accepted");
  EXPECT_NE(refusal("inline __attribute__((__gnu_inline__)) " + inlined), "accepted");
  EXPECT_NE(refusal("extern inline " + inlined), "accepted");
}

TEST(CRefusals, CoverJumpsThatRaceWithAnotherOperand) {
  for (const std::string body :
       {"pair(({ break; 1; }), bump());", "pair(bump(), ({ continue; 1; }));",
        "pair(r = 1, ({ return 0; 1; }));", "bump() + ({ goto out; 1; });",
        "int a[2] = {bump(), ({ break; 1; })};", "int a[1]; a[({ break; 0; })] = bump();",
        "pair(({ break; 1; }), ({ continue; 1; }));",
        "pair(({ switch (1) { case 1: continue; } 1; }), bump());",
        "pair(({ switch (({ break; 1; })) {} 1; }), bump());"}) {
    EXPECT_EQ(
        refusal("int bump(void) { return r++; } void pair(int a, int b) {}" +
                in_main("for (;;) {" + body + "} out:;")),
        "test.c:2: a jump out of an operand whose order of evaluation is open is not supported")
        << body;
  }
}

TEST(CRefusals, CoverWhatClangDropsAndGccHonours) {
  const std::map<std::string, std::string> constructs = {
      {"void f(void) __attribute__((constructor));", "the attribute constructor"},
      {"void f(void) __attribute__((cold, __destructor__(200)));", "the attribute destructor"},
      {"#define A(a, b) __attribute__((a##b))\nA(con, structor) void f(void);",
       "the attribute constructor"},
      {"void g(void) { void f(void) __attribute__((constructor)); }", "the attribute constructor"},
      {"int g(void) {"
       "return sizeof(({ void g2(void) __attribute__((destructor)); 1; })); }",
       "the attribute destructor"},
      {"# 1 \"system.h\" 3\nvoid f(void) __attribute__((constructor));",
       "the attribute constructor"},
      {"void (*p)(void) = f; extern void (*p)(void) __attribute__((section(\".init_array\")));",
       "the attribute section"},
      {"void f(void) __attribute__((aligned(64)));", "the attribute aligned after a definition"},
      {"void f(void) __attribute__((pure));", "the attribute pure after a definition"},
      {"void f(void) __attribute__((const));", "the attribute const after a definition"},
      {"void g(void) __attribute__((copy(f)));", "the attribute copy"},
      {"extern int w __attribute__((weak));", "the attribute weak"},
      {"void f(void) __asm__(\"abort\");", "an assembler name"},
      {"void g(void) { void abort(void) __asm__(\"f\"); }", "an assembler name"},
      {"void g(void) { __asm__(\".pushsection .init_array; .quad f; .popsection\"); }",
       "assembly that adds to init_array"},
      {"#pragma weak abort = f", "#pragma weak"},
      {"_Pragma(\"redefine_extname abort f\")", "#pragma redefine_extname"},
      {"#pragma GCC optimize(\"wrapv\")", "a compiler option that defines signed overflow"},
      {"#pragma clang diagnostic ignored \"-Wignored-\" \"attributes\"\n"
       "void f(void) __attribute__((constructor));",
       "turning off the warnings on attributes"},
      {"#define P(x) _Pragma(#x)\n#define OFF(w) P(GCC diagnostic ignored #w)\n"
       "OFF(-Wattributes) void f(void) __attribute__((constructor));",
       "turning off the warnings on attributes"},
      {"#pragma GCC diagnostic ignored \"-Wattributes\"\nvoid f(void) "
       "__attribute__((constructor));",
       "turning off the warnings on attributes"}};
  const auto after_f = [](const std::string& text) {
    return refusal("void f(void) { for (;;); }\n" + text + "\nvoid abort(void);" +
                   in_main("abort();"));
  };
  for (const auto& [text, construct] : constructs) {
    EXPECT_TRUE(after_f(text).ends_with(": " + construct + " is not supported")) << text << "\n"
                                                                                 << after_f(text);
  }
  EXPECT_EQ(after_f("void f(void) __attribute__((noreturn, weak)); int constructor;"), "accepted");
  EXPECT_EQ(after_f("#pragma GCC optimize(\"O2\")"), "accepted");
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

}  // namespace
}  // namespace haltcert::testing
