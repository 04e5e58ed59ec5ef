// Which steps of a run the edges of a GraphML witness stand for.
#include <gtest/gtest.h>

#include "tests/certifier/sv-comp/support.hpp"

namespace haltcert::svcomp::testing {
namespace {

// The stem's edges lead to a cycle head, and those of the cycle back to it.
std::string lasso(const std::vector<std::string>& stem, const std::vector<std::string>& cycle,
                  const std::string& into_sink = {}) {
  const std::size_t count = stem.size() + cycle.size();
  std::vector<std::string> elements{node("sink", "sink=true")};
  for (std::size_t i = 0; i < count; ++i) {
    std::string data = i == 0 ? "entry=true" : "";
    if (i == stem.size()) data += i == 0 ? "|cyclehead=true" : "cyclehead=true";
    elements.push_back(node(std::to_string(i), data));
    elements.push_back(edge(std::to_string(i), std::to_string(i + 1 < count ? i + 1 : stem.size()),
                            i < stem.size() ? stem[i] : cycle[i - stem.size()]));
  }
  if (!into_sink.empty()) elements.push_back(edge("0", "sink", into_sink));
  return graphml(elements);
}

const char* const guarded = R"(void abort(void); int __VERIFIER_nondet_int(void);
void unused(int y) {
  do { y = y +
    1;
  } while (y);
}
int main(void) {
  int x = __VERIFIER_nondet_int();
  if (x < 0) {
    abort();
  }
  while (x > 0) {
    x = 0;
    x = 1;
  }
})";
const char* const turn = "startline=12|control=condition-true";

TEST(EdgeOnNoStep, IsNotPassedIfNoEndlessRunGetsThere) {
  for (const char* data : {"enterFunction=abort", "returnFromFunction=main", "startline=16",
                           "startline=4", "startline=5", "endline=3", "startoffset=85"}) {
    EXPECT_TRUE(says(judged(guarded, lasso({data}, {turn})), {"INVALID"})) << data;
    EXPECT_TRUE(says(judged(guarded, lasso({}, {turn}, data)), {"VALID"})) << data;
  }
}

TEST(EdgeOnNoStep, DecidesNothingIfItsPassingCannotBeSeen) {
  for (const char* data : {"startline=11", "startline=15|assumption=x == 0"}) {
    EXPECT_TRUE(says(judged(guarded, lasso({data}, {turn})), {"UNKNOWN"})) << data;
    EXPECT_TRUE(says(judged(guarded, lasso({}, {turn}, data)), {"UNKNOWN"})) << data;
  }
}

TEST(EdgeOnNoStep, IsRefusedIfTheProgramLacksItsPlace) {
  EXPECT_TRUE(says(refusal(guarded, lasso({"enterFunction=f"}, {turn})), {"w:", "no function"}));
  EXPECT_TRUE(says(refusal(guarded, lasso({"endline=99"}, {turn})), {"w:", "no line 99"}));
}

TEST(EdgeOfACall, MeansTheCallOnItsLine) {
  const std::string program = "void f(void) {}\nint main(void) { while (1)\nf();\nf(); }";
  EXPECT_TRUE(says(judged(program, lasso({}, {"enterFunction=f|startline=3"})), {"VALID"}));
  EXPECT_TRUE(says(judged(program, lasso({}, {"enterFunction=f|startline=4"})), {"INVALID"}));
}

TEST(EdgeOfACall, DecidesNothingIfTheCallIsInsideAStepAndHasNoBody) {
  for (const std::string loop :
       {"for (;;) {\nx = abs(x); }", "for (;;\nx = abs(x)) {}", "while (1 ==\nabs(x)) {}"}) {
    const std::string program = "int abs(int);\nint main(void) { int x = 1; " + loop + " }";
    for (const char* data : {"enterFunction=abs|startline=3", "enterFunction=abs|startline=1"}) {
      EXPECT_TRUE(says(judged(program, lasso({}, {data})), {"UNKNOWN"})) << loop << data;
      EXPECT_TRUE(says(judged(program, lasso({}, {"startline=3"}, data)), {"UNKNOWN"}))
          << loop << data;
    }
  }
}

TEST(EdgeOfACall, IsNotPassedByAnEndlessRunIfTheCallWouldEndIt) {
  for (const std::string loop : {"for (;;) { CHECK(x); }", "exit(spin());"}) {
    const std::string program =
        "void exit(int);\n#define CHECK(c) if (!(c)) exit(1)\n"
        "int x = 1, spin(void); int main(void) { " +
        loop +
        " }"
        " int spin(void) { for (;;) {} }";
    EXPECT_TRUE(says(judged(program, lasso({"enterFunction=exit"}, {"startline=3"})), {"INVALID"}))
        << loop;
    EXPECT_TRUE(says(judged(program, lasso({}, {"startline=3"}, "enterFunction=exit")), {"VALID"}))
        << loop;
  }
}

TEST(EdgeOfACall, DecidesNothingIfAMacroMayHideTheCall) {
  for (const std::string calls : {"abs(f(x))", "f(abs(x))"}) {
    const std::string program = "int abs(int); int f(int x) { return x; }\n#define M " + calls +
                                "\nint main(void) { int x = 1; for (;;) x = M; }";
    EXPECT_TRUE(says(judged(program, lasso({}, {"enterFunction=abs"})), {"UNKNOWN"})) << calls;
  }
}

TEST(EdgeOfACall, ReadsTheResultOfTheFunctionThatItNames) {
  const std::string program =
      "int f(void) { return 1; } int g(void) { return 2; }\n"
      "int main(void) { int s = f(), t = g();\nwhile (1) {} }";
  const auto giving = [&](const std::string& value) {
    return judged(program,
                  lasso({"startline=2|assumption.resultfunction=g|assumption=\\result == " + value},
                        {"startline=3"}));
  };
  EXPECT_TRUE(says(giving("2"), {"VALID"}));
  EXPECT_TRUE(says(giving("1"), {"INVALID"}));
  const auto input = [](const std::string& value) {
    return judged(
        guarded, lasso({"enterFunction=__VERIFIER_nondet_int",
                        "returnFromFunction=__VERIFIER_nondet_int|assumption=\\result == " + value},
                       {turn}));
  };
  EXPECT_TRUE(says(input("1"), {"VALID"}));
  EXPECT_TRUE(says(input("0"), {"INVALID"}));
}

TEST(EdgeOfACall, ReadsTheResultOfTheCallOnItsLine) {
  const auto second = [](const std::string& value) {
    return judged(
        "int __VERIFIER_nondet_int(void); int main(void) {\n"
        "if (__VERIFIER_nondet_int() == 1 &&\n__VERIFIER_nondet_int() == 2)\nfor (;;) {} }",
        lasso({"startline=3|assumption=\\result == " + value}, {"startline=4"}));
  };
  EXPECT_TRUE(says(second("2"), {"VALID"}));
  EXPECT_TRUE(says(second("1"), {"INVALID"}));
}

TEST(EdgeOnNoStep, DecidesNothingAtABranchOrFunctionThatLeavesNoTrace) {
  const std::string program =
      "void f(void)\n{\n}\nint main(void) { int a = 1; for (;;) {\nint b = a && a;\nf(); } }";
  for (const char* data : {"startline=3", "startline=5|control=condition-true"}) {
    EXPECT_TRUE(says(judged(program, lasso({}, {data})), {"UNKNOWN"})) << data;
    EXPECT_TRUE(says(judged(program, lasso({}, {"startline=6"}, data)), {"UNKNOWN"})) << data;
  }
}

TEST(EdgeOfAnOperand, IsHeldToThatOperand) {
  const auto with = [](const std::string& condition, const std::vector<std::string>& cycle) {
    return judged("int main(void) { int a = 0, b = 1;\nwhile (" + condition + ") {} }",
                  lasso({}, cycle));
  };
  const auto at = [](int line, const std::string& value) {
    const std::string number = std::to_string(line);
    return "startline=" + number + "|endline=" + number + "|control=condition-" + value;
  };
  EXPECT_TRUE(says(with("a ||\nb", {at(2, "false"), at(3, "true")}), {"VALID"}));
  EXPECT_TRUE(says(with("a || b", {at(2, "false"), at(2, "true")}), {"VALID"}));
  EXPECT_TRUE(says(with("b &&\nb++", {at(2, "true"), at(3, "true")}), {"VALID"}));
  EXPECT_TRUE(says(with("a ||\nb", {at(2, "true")}), {"UNKNOWN"}));
  EXPECT_TRUE(says(with("a ||\nb", {at(2, "true"), at(3, "true")}), {"UNKNOWN"}));
  EXPECT_TRUE(says(with("b ||\na", {at(2, "false"), at(3, "true")}), {"UNKNOWN"}));
  EXPECT_TRUE(says(with("!(a &&\nb)", {at(2, "true"), at(3, "true")}), {"UNKNOWN"}));
  EXPECT_TRUE(says(with("a || b", {at(2, "true")}), {"VALID"}));
  EXPECT_TRUE(says(with("a || b", {at(2, "false")}), {"INVALID"}));
}

TEST(EdgeOnAKeyword, DoesNotTakeAMacroForDo) {
  EXPECT_TRUE(says(judged("#define down while\nint main(void) { int n = 1;\ndown (\nn) {} }",
                          lasso({}, {"startline=3"})),
                   {"VALID"}));
}

}  // namespace
}  // namespace haltcert::svcomp::testing
