// What the places of a witness mean.
#include "tests/certifier/sv-comp/support.hpp"

namespace haltcert::svcomp::testing {
namespace {

const char* const lamp = R"(int main(void) {
  int on = 0;
  while (on < 2) {
    if (on > 5) {} else { }
    again: on = 1 - on;
  }
})";

std::string assuming(int line, int column, const std::vector<std::string>& turn) {
  std::vector<std::string> waypoints;
  waypoints.reserve(turn.size());
  for (const std::string& value : turn) {
    waypoints.push_back(waypoint("cycle", "assumption", line, value, column));
  }
  return violation_sequence(waypoints);
}

TEST(Brace, MeansTheEntryOfItsBlock) {
  EXPECT_TRUE(says(judged(lamp, assuming(3, 18, {"on == 0", "on == 1"})), {"VALID"}));
  EXPECT_TRUE(says(judged(lamp, assuming(3, 18, {"on == 0"})), {"INVALID"}));
  EXPECT_TRUE(says(judged(lamp, assuming(3, 3, {"1"})), {"INVALID"}));
  EXPECT_TRUE(says(judged(lamp, assuming(4, 17, {"1"})), {"INVALID"}));
  EXPECT_TRUE(says(judged(lamp, assuming(4, 25, {"1"})), {"VALID"}));
}

TEST(Brace, ComesAfterTheSideEffectsOfTheCondition) {
  const std::string program = "int main(void) { int n = 3;\n  while (n--)\n  {\n  }\n}";
  const auto with = [&](const std::string& value) {
    return judged(program, invariant_set({claim("location_invariant", 3, value)}));
  };
  EXPECT_TRUE(says(with("0 <= n && n < 3"), {"VALID"}));
  EXPECT_TRUE(says(with("n > 0"), {"INVALID"}));
}

TEST(Brace, OfAFunctionSeesTheParameters) {
  const std::string program = "void f(int n) { n = 0; }\nint main(void) { f(4); }";
  EXPECT_TRUE(says(judged(program, invariant_set({claim("location_invariant", 1, "n == 4", 15)})),
                   {"VALID"}));
}

TEST(Label, MeansItsStatement) {
  EXPECT_TRUE(says(judged(lamp, assuming(5, 5, {"on == 0", "on == 1"})), {"VALID"}));
}

TEST(Label, BeforeAnotherIsNoPlace) {
  const std::string program =
      "int main(void) { int n = 2; switch (n) {\ncase 1:\ncase 2: n = 0; } }";
  const auto at = [](int line) {
    return invariant_set({claim("location_invariant", line, "n < 2")});
  };
  EXPECT_TRUE(says(refusal(program, at(2)), {"w:3:", "has no statement"}));
  EXPECT_TRUE(says(judged(program, at(3)), {"INVALID"}));
}

TEST(WrongColumn, DoesNotMatterForTheOnlyCallOnItsLine) {
  const std::string program =
      "int f(int n) { return n; }\nint main(void) { for (;;) {\nint n = f(1);\nf(f(2)\n); } }";
  const auto at = [](int line, int column) {
    return violation_sequence(
        {waypoint("cycle", "function_return", line, "\\result == 1", column)});
  };
  for (const int column : {1, 13, 20}) EXPECT_TRUE(says(judged(program, at(3, column)), {"VALID"}));
  EXPECT_TRUE(says(refusal(program, at(4, 1)), {"w:4:", "no call at column 1"}));
}

TEST(WrongColumn, IsMendedOnlyWhereItCanMeanNothingElse) {
  const auto branching = [](int column) {
    return violation_sequence({waypoint("cycle", "branching", 3, "true", column)});
  };
  for (const int column : {1, 4, 10, 15}) {
    EXPECT_TRUE(says(judged(lamp, branching(column)), {"VALID"}));
  }
  for (const int column : {18, 40}) {
    EXPECT_TRUE(says(refusal(lamp, branching(column)), {"w:4:", "no branching at column"}));
  }
  for (const int column : {10, 17, 19}) {
    EXPECT_TRUE(
        says(refusal(lamp, assuming(3, column, {"1"})), {"w:4:", "no statement at column"}));
  }
  EXPECT_TRUE(says(refusal(lamp, assuming(6, 3, {"1"})), {"w:4:", "has no statement"}));
  EXPECT_TRUE(says(judged("int main(void) {\nfor (int i = 0; i < 2 && 1; i++) {} }",
                          invariant_set({claim("loop_invariant", 2, "i < 3", 17)})),
                   {"VALID"}));
  EXPECT_TRUE(says(refusal(lamp, invariant_set({claim("loop_invariant", 3, "1", 18)})),
                   {"w:3:", "no loop at column 18"}));
}

TEST(WrongColumn, IsNotTakenForTheOnlyCallThatCanBeWatched) {
  const std::string program =
      "int puts(const char*); void f(void) {}\nint main(void) { for (;;) {\nputs(\"\"); f(); } }";
  EXPECT_TRUE(
      says(refusal(program, violation_sequence({waypoint("cycle", "function_enter", 3, "", 8)})),
           {"w:4:", "cannot name a call of puts"}));
}

TEST(NoColumn, MeansTheFirstConstructEvenIfNoRunReachesIt) {
  const std::string program =
      "int main(void) { int n = 0; for (;;) { goto on;\nif (n) n++; on: if (n) n++; } }";
  const auto at = [&](int column) {
    return judged(program,
                  violation_sequence({waypoint("cycle", "branching", 2, "false", column)}));
  };
  EXPECT_TRUE(says(at(0), {"INVALID"}));
  EXPECT_TRUE(says(at(17), {"VALID"}));
}

TEST(DoLoop, BranchesAtEitherKeyword) {
  const std::string program = "int main(void) { int n = 0;\ndo {\n} while (n ? 0 : 1); }";
  const auto at = [&](int line, int column) {
    return judged(program,
                  violation_sequence({waypoint("cycle", "branching", line, "true", column)}));
  };
  EXPECT_TRUE(says(at(2, 1), {"VALID"}));
  EXPECT_TRUE(says(at(3, 3), {"VALID"}));
  EXPECT_TRUE(says(at(3, 12), {"INVALID"}));
}

TEST(Macro, StandsForItsFirstStatementAndForOneLoopOnly) {
  const std::string program = R"(#define BLINK n++; n--
#define BOTH while (n < 2) n++; while (n > 0) n--
int main(void) { int n = 0;
  BLINK;
  BOTH;
})";
  EXPECT_TRUE(
      says(judged(program, invariant_set({claim("location_invariant", 4, "n == 0")})), {"VALID"}));
  EXPECT_TRUE(says(refusal(program, invariant_set({claim("loop_invariant", 5, "1")})),
                   {"w:3:", "a macro with several loops"}));
}

TEST(Macro, WithSeveralBranchingsRefutesNothing) {
  const std::string program =
      "#define SPIN while (1) { if (n) n++; }\nint main(void) { int n = 0;\nSPIN }";
  const std::string outer = waypoint("cycle", "branching", 3, "true");
  const std::string inner = waypoint("cycle", "branching", 3, "false");
  EXPECT_TRUE(says(judged(program, violation_sequence({outer})), {"UNKNOWN"}));
  EXPECT_TRUE(says(judged(program, violation_sequence({outer, inner})), {"VALID"}));
}

TEST(IncludedFile, HoldsNoPlace) {
  Scratch scratch;
  const std::string program =
      "#include \"" + scratch.write("part.c", "int n;\n") + "\"\nint main(void) { while (1) {} }";
  std::string yaml = violation_sequence({waypoint("cycle", "branching", 2, "true")});
  yaml.insert(yaml.find("line:"), "file_name: far/part.c, ");
  const std::string graph = graphml(
      {node("a", "entry=true|cyclehead=true"), edge("a", "a", "startline=2|originfile=part.c")});
  for (const std::string& witness : {yaml, graph}) {
    EXPECT_TRUE(says(refusal(program, witness), {"w:", "included file", "part.c"}));
  }
}

const char* const uncalled = R"(void unused(int n, float* f) {
  while (n > *f)
    n--;
}
int main(void) { int stay;
  while (stay) {}
})";

TEST(UncalledFunction, KeepsEveryClaim) {
  std::string program = uncalled;
  program.replace(program.find("while (stay)"), 5, "if");
  EXPECT_TRUE(says(judged(program, invariant_set({claim("loop_invariant", 2, "n > *f"),
                                                  claim("loop_transition_invariant", 2, "0"),
                                                  claim("location_invariant", 3, "1 / 0")})),
                   {"VALID"}));
  EXPECT_TRUE(says(refusal(program, invariant_set({claim("loop_invariant", 2, "stay")})),
                   {"w:3: cannot read", "undeclared"}));
}

TEST(UncalledFunction, IsAvoidedAndNeverPassed) {
  const auto with = [](const std::string& action) {
    return judged(uncalled, violation_sequence({waypoint(action, "branching", 2, "true"),
                                                waypoint("cycle", "branching", 6, "true")}));
  };
  EXPECT_TRUE(says(with("avoid"), {"VALID"}));
  EXPECT_TRUE(says(with("follow"), {"INVALID"}));
}

TEST(UncalledFunction, HasNoEdgeThatARunCouldFollow) {
  const auto after = [](const std::string& data) {
    return judged(uncalled, graphml({node("a", "entry=true"), node("b", "cyclehead=true"),
                                     edge("a", "b", data), edge("b", "b", "startline=6")}));
  };
  EXPECT_TRUE(says(after("enterFunction=main"), {"VALID"}));
  for (const char* data :
       {"startline=3", "startline=2|control=condition-true", "enterFunction=unused"}) {
    EXPECT_TRUE(says(after(data), {"INVALID"})) << data;
  }
}

std::string cycling(const std::string& loop, const std::string& data) {
  return judged("int main(void) { int n = 4;\n" + loop + "\n}",
                graphml({node("a", "entry=true|cyclehead=true"), edge("a", "a", data)}));
}

TEST(EdgeWithOnlyALine, MatchesTheTestOfALoop) {
  for (const char* loop : {"while (n == 4) {}", "while (n == 4) {\n}", "while (n == 4)\n;",
                           "for (;;) {}", "for (int i = 0; n;) {}", "do {} while (n);",
                           "while (n) {} n = 0;", "while (\nn) {}", "for (int i = 0;\nn;) {}"}) {
    EXPECT_TRUE(says(cycling(loop, "startline=2"), {"VALID"})) << loop;
    EXPECT_TRUE(says(cycling(loop, "startline=2|enterLoopHead=true"), {"VALID"})) << loop;
  }
  EXPECT_TRUE(says(cycling("while (n) {\nn = 4; }", "startline=2"), {"VALID"}));
  EXPECT_TRUE(says(cycling("while (n) {\nif (n < 0) n = 0; }", "startline=3"), {"VALID"}));
}

TEST(EdgeWithOnlyALine, OnNoStatementIsNotPassedInAnotherLoop) {
  EXPECT_TRUE(says(cycling("while (n)\n{\n}", "startline=3"), {"VALID"}));
  EXPECT_TRUE(says(cycling("while (n)\n{\nn--; }\nfor (;;) {}", "startline=3"), {"UNKNOWN"}));
  EXPECT_TRUE(says(cycling("for (;;) { if (!n) {\n\n} }", "startline=3"), {"UNKNOWN"}));
  EXPECT_TRUE(says(cycling("for (;;) {}", "enterFunction=main"), {"UNKNOWN"}));
}

TEST(EdgeWithOnlyALine, HoldsEachTurnOfAnEmptyLoopToItsAssumption) {
  EXPECT_TRUE(says(cycling("while ((n = 5 - n)) {}", "startline=2|assumption=n > 0"), {"VALID"}));
  EXPECT_TRUE(
      says(cycling("while ((n = 5 - n)) {}", "startline=2|assumption=n == 4"), {"INVALID"}));
  EXPECT_TRUE(says(cycling("while (n < 0) {}\nfor (;;) {}", "startline=2"), {"INVALID"}));
}

}  // namespace
}  // namespace haltcert::svcomp::testing
