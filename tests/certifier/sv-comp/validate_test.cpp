#include "tests/certifier/sv-comp/support.hpp"

namespace haltcert::svcomp::testing {
namespace {

const char* const drain = R"(int main(void) {
  int level, spent = 0;
  while (level > 0) {
    level = level - 2;
    spent++;
  }
  return spent;
})";

const char* const grid = R"(int main(void) {
  int rows, column;
  while (rows > 0) {
    column = 0;
    while (column < 4)
      column++;
    rows--;
  }
})";

const char* const sticky = R"(int __VERIFIER_nondet_int(void);
int main(void) {
  int n = __VERIFIER_nondet_int();
  while (n < 9) {
    if (n != 2)
      n++;
  }
})";

const char* const recursive = R"(int depth(int n) {
  if (n <= 0) return 0;
  return depth(n - 1) + 1;
}
int main(void) {
  int n;
  depth(n);
})";

std::string transition(int line, const std::string& value) {
  return claim("loop_transition_invariant", line, value);
}

TEST(ValidateTermination, AcceptsTrueClaims) {
  EXPECT_TRUE(says(judged(drain, invariant_set({claim("loop_invariant", 3, "spent >= 0"),
                                                claim("location_invariant", 7, "level <= 0"),
                                                transition(3, R"(level < \at(level, AnyPrev))")})),
                   {"VALID"}));
}

TEST(ValidateTermination, FinishesTheProofOfAWitnessWithoutClaims) {
  EXPECT_TRUE(says(judged(drain, invariant_set({})), {"VALID"}));
  EXPECT_TRUE(says(judged(sticky, invariant_set({})), {"INVALID", "does not terminate"}));
}

TEST(ValidateTermination, ShowsTheRunThatBreaksAClaim) {
  EXPECT_TRUE(says(judged(drain, invariant_set({claim("loop_invariant", 3, "spent >= 0"),
                                                claim("loop_invariant", 3, "spent != 3")})),
                   {"INVALID", "w:4: the invariant for line 3 is false", "spent = 3"}));
}

TEST(ValidateTermination, ChecksALoopInvariantBeforeTheLastTestToo) {
  EXPECT_TRUE(says(judged(grid, invariant_set({claim("loop_invariant", 5, "column < 4")})),
                   {"INVALID", "column = 4"}));
}

TEST(ValidateTermination, TellsAnyEarlierVisitFromTheLastOne) {
  EXPECT_TRUE(
      says(judged(drain, invariant_set({transition(3, R"(spent == \at(spent, LastPrev) + 1)")})),
           {"VALID"}));
  EXPECT_TRUE(
      says(judged(drain, invariant_set({transition(3, R"(spent == \at(spent, AnyPrev) + 1)")})),
           {"INVALID", "At the earlier visit"}));
}

TEST(ValidateTermination, SaysWhenOnlyTheNarrowReadingHolds) {
  EXPECT_TRUE(says(judged(grid, invariant_set({transition(5, R"(column > \at(column, AnyPrev))")})),
                   {"INVALID", "narrower reading"}));
}

TEST(ValidateTermination, RelatesVisitsInDifferentCalls) {
  const std::string program = R"(void down(int n) {
  while (n > 0) n--;
}
int main(void) { down(2); down(2); })";
  EXPECT_TRUE(
      says(judged(program, invariant_set({transition(2, R"(n < \at(n, AnyPrev))")})), {"INVALID"}));
}

TEST(ValidateTermination, ReadsExpressionsWithTheTypesOfC) {
  const std::string program = "int main(void) {\n  unsigned u = 0;\n  return 0;\n}";
  const auto holds = [&](const std::string& value) {
    return judged(program, invariant_set({claim("location_invariant", 3, value)}), Integers::Ilp32);
  };
  EXPECT_TRUE(says(holds("u - 1 > u && (__int128)u - 1 < u"), {"VALID"}));
  EXPECT_TRUE(says(holds("u - 1 < u"), {"INVALID"}));
}

TEST(ValidateTermination, NeverAcceptsAClaimThatItHasNotChecked) {
  EXPECT_TRUE(says(judged(drain, invariant_set({"  - contract: {ensures: '0'}\n"})),
                   {"UNKNOWN", "w:3: function contracts"}));
  EXPECT_TRUE(
      says(judged(recursive, invariant_set({claim("location_transition_invariant", 3, "0")})),
           {"UNKNOWN", "inside recursion"}));
}

TEST(ValidateTermination, RefusesPlacesAndExpressionsThatTheProgramLacks) {
  const auto with = [](int line, const std::string& value) {
    return refusal(drain, invariant_set({claim("loop_invariant", line, value)}));
  };
  EXPECT_TRUE(says(with(4, "1"), {"w:3: line 4 of", "has no loop"}));
  EXPECT_TRUE(says(with(3, "height > 0"), {"w:3: cannot read 'height > 0'"}));
  EXPECT_TRUE(says(with(3, "level++"), {"w:3: cannot read"}));
  EXPECT_TRUE(says(with(3, R"(\at(level, AnyPrev) > 0)"), {"w:3: \\at belongs in a transition"}));
}

TEST(ValidateSequence, FindsAnInputThatTheWitnessLeavesOpen) {
  EXPECT_TRUE(says(judged(sticky, violation_sequence({waypoint("cycle", "branching", 5, "false")})),
                   {"VALID", "n = 2"}));
}

TEST(ValidateSequence, KeepsToTheStem) {
  const auto from = [](const std::string& input) {
    return judged(sticky, violation_sequence({waypoint("follow", "function_return", 3, input),
                                              waypoint("cycle", "branching", 4, "true")}));
  };
  EXPECT_TRUE(says(from("\\result == 0"), {"VALID"}));
  EXPECT_TRUE(says(from("\\result > 2"), {"INVALID", "No run fits"}));
}

TEST(ValidateSequence, KeepsAwayFromWaypointsToAvoid) {
  const auto avoiding = [](const std::string& state) {
    return judged(sticky, violation_sequence({waypoint("avoid", "assumption", 5, state),
                                              waypoint("cycle", "branching", 4, "true")}));
  };
  EXPECT_TRUE(says(avoiding("n == 1"), {"VALID"}));
  EXPECT_TRUE(says(avoiding("n == 2"), {"INVALID"}));
}

TEST(ValidateSequence, RejectsAnInfiniteRunThatStopsPassingTheCycle) {
  EXPECT_TRUE(says(judged(sticky, violation_sequence({waypoint("cycle", "assumption", 6, "1")})),
                   {"INVALID", "No run fits"}));
}

TEST(ValidateSequence, AcceptsACycleAroundALoopThatItDoesNotMention) {
  const std::string program = R"(int main(void) {
  while (1) {
    int pause;
    while (pause > 0) pause--;
  }
})";
  EXPECT_TRUE(says(judged(program, violation_sequence({waypoint("cycle", "branching", 2, "true")})),
                   {"VALID"}));
}

TEST(ValidateSequence, TellsBranchingsOnOneLineApartByColumn) {
  const std::string program = "int main(void) { int n = 0;\nwhile (1) if (n) break;\n}";
  const auto cycle = [](int column) {
    return violation_sequence({waypoint("cycle", "branching", 2, "false", column)});
  };
  EXPECT_TRUE(says(judged(program, cycle(11)), {"VALID"}));
  EXPECT_TRUE(says(judged(program, cycle(1)), {"INVALID"}));
  EXPECT_TRUE(says(refusal(program, cycle(5)), {"w:4:", "no branching at column 5"}));
}

TEST(ValidateSequence, FollowsCallsAndSwitches) {
  const std::string program = R"(int same(int n) { return n; }
int main(void) {
  for (int n;;)
    switch (same(n)) { case 1: return 0; case 2: break; default: n = 1; }
})";
  const auto by = [&](const std::string& label) {
    return judged(program,
                  violation_sequence({waypoint("cycle", "function_enter", 4, ""),
                                      waypoint("cycle", "function_return", 4, "\\result > 0"),
                                      waypoint("cycle", "branching", 4, label)}));
  };
  EXPECT_TRUE(says(by("2"), {"VALID"}));
  EXPECT_TRUE(says(by("default"), {"INVALID"}));
}

TEST(ValidateSequence, TakesNoOverflowForAnInfiniteRun) {
  const std::string program = "int main(void) { int n = 2147483640;\nwhile (n > 0) n++;\n}";
  const std::string witness = violation_sequence({waypoint("cycle", "branching", 2, "true")});
  EXPECT_TRUE(says(judged(program, witness), {"VALID"}));
  // The search may go on for ever here, and no amount of time may make the answer VALID.
  const ValidateOptions briefly{.deadline = Clock::now() + std::chrono::seconds(3)};
  EXPECT_FALSE(says(judged(program, witness, Integers::Lp64, briefly), {"VALID"}));
}

std::string sticky_graph(const std::string& input, const std::string& recurrent) {
  return graphml(
      {node("a", "entry=true"), node("b"), node("c"),
       node("d", "cyclehead=true|invariant=" + recurrent), node("e"), node("x", "sink=true"),
       edge("a", "b", "startline=2|enterFunction=main"),
       edge("b", "c", "startline=3|assumption=" + input), edge("c", "d", "enterLoopHead=true"),
       edge("d", "x", "startline=4|control=condition-false"),
       edge("d", "e", "startline=4|control=condition-true"), edge("e", "d", "enterLoopHead=true")});
}

TEST(ValidateGraph, KeepsToAssumptionsAndTheRecurrentSet) {
  EXPECT_TRUE(says(judged(sticky, sticky_graph("n == 2;", "n == 2")), {"VALID"}));
  EXPECT_TRUE(
      says(judged(sticky, sticky_graph("\\result >= 0; n = 1", "n < 3 && n >= 1")), {"VALID"}));
  EXPECT_TRUE(says(judged(sticky, sticky_graph("n == 3;", "1")), {"INVALID"}));
  EXPECT_TRUE(says(judged(sticky, sticky_graph("1", "n != 2")), {"INVALID"}));
}

TEST(ValidateGraph, ExcludesRunsIntoASink) {
  EXPECT_TRUE(
      says(judged(sticky, graphml({node("a", "entry=true|cyclehead=true"), node("x", "sink=true"),
                                   edge("a", "a", "startline=4|control=condition-true"),
                                   edge("a", "x", "startline=5|control=condition-false")})),
           {"INVALID"}));
}

TEST(ValidateGraph, FollowsAnEdgeForEachDeclaratorAndOperand) {
  const std::string program = "int main(void) {\nint a = 0, b = 1;\nwhile (a || b) {}\n}";
  EXPECT_TRUE(
      says(judged(program, graphml({node("a", "entry=true"), node("b"), node("c", "cyclehead=true"),
                                    node("d"), edge("a", "b", "startline=2|assumption=a == 0"),
                                    edge("b", "c", "startline=2|assumption=b == 1"),
                                    edge("c", "d", "startline=3|control=condition-false"),
                                    edge("d", "c", "startline=3|control=condition-true")})),
           {"VALID"}));
}

TEST(ValidateGraph, DoesNotTakeALocalForTheVariableThatItHides) {
  const auto after_line_2 = [](const std::string& program, const std::string& assumption) {
    return judged(program, graphml({node("a", "entry=true"), node("b"), node("c", "cyclehead=true"),
                                    edge("a", "b", "startline=2|assumption=" + assumption),
                                    edge("b", "c", "startline=4|control=condition-true"),
                                    edge("c", "c", "startline=4|control=condition-true")}));
  };
  const std::string call =
      "int g; void f(int n) {\nn = 5;\n} int main(void) { int n = 1; f(0);\nwhile (n) {} }";
  const std::string block =
      "int g; int main(void) { int n = 1; { int n;\nn = 5;\n}\nwhile (n) {} }";
  for (const std::string& program : {call, block}) {
    EXPECT_TRUE(says(after_line_2(program, "n == 5"), {"VALID"}));
    EXPECT_TRUE(says(after_line_2(program, "g == 5"), {"INVALID"}));
  }
}

TEST(ValidateGraph, RefusesGraphsThatDoNotFitTheProgram) {
  const std::string head = node("a", "entry=true|cyclehead=true");
  EXPECT_TRUE(
      says(refusal(sticky, graphml({node("a", "entry=true")})), {"w:2: no node is a cyclehead"}));
  EXPECT_TRUE(says(refusal(sticky, graphml({head, edge("a", "a", "startline=99")})),
                   {"w:3:", "no line 99"}));
  EXPECT_TRUE(
      says(refusal(sticky, graphml({head, edge("a", "a", "startline=6|control=condition-true")})),
           {"w:3:", "no condition"}));
}

}  // namespace
}  // namespace haltcert::svcomp::testing
