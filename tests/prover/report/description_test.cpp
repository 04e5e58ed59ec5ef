#include <gtest/gtest.h>

#include <sstream>

#include "prover/report/description.hpp"
#include "prover/report/explain.hpp"
#include "tests/prover/report/samples.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::testing {
namespace {

std::string told(const std::string& rules, const std::string& proof) {
  return explain_text(parse_system(koat(rules), "test.koat"),
                      parse_witness(witness_with(proof), "test.yaml"));
}

// The text with each run of white space as one space.
std::string flowing(const std::string& text) {
  std::istringstream words(text);
  std::string result;
  for (std::string word; words >> word;) result += word + ' ';
  return result;
}

TEST(Description, NamesTheLoopAndItsRank) {
  EXPECT_EQ(told(countdown, countdown_proof),
            "Every run ends.\n\n"
            "The loop at \"loop\" ends: each turn lowers this rank, which is at least 0\n"
            "beforehand.\n"
            "    rank:  x - 1\n");
}

TEST(Description, GivesEachLoopItsRanksAndItsShareOfAnEmptyArgument) {
  const std::string text =
      flowing(told("start(x) -> a(x)\na(x) -> a(x)\na(x) -> b(x)\n"
                   "b(x) -> b(x)\nb(x) -> c(x)\nc(x) -> c(x)",
                   R"(
verdict: terminating
cutpoints: [start, a, b, c]
arguments:
  - {kind: ranking, within: [a], functions: {a: (+ x 1)}}
  - {kind: ranking, within: [a], functions: {a: x}}
  - {kind: ranking, within: [b], functions: {b: (- x)}}
  - {kind: empty, edges: [[a, a], [b, b], [c, c]]}
)"));
  EXPECT_TRUE(has(text, "\"a\" ends: each turn lowers one of these ranks"));
  EXPECT_TRUE(has(text, "rank 1: x + 1 rank 2: x The loop at \"b\" ends: each turn lowers this"));
  EXPECT_TRUE(has(text, "rank: -x No run takes these steps: c -> c The steps that remain"));
}

TEST(Description, SaysThatALoopEndsOnlyWhenNoCycleIsLeft) {
  const std::string text =
      flowing(told("start(x) -> a(x)\na(x) -> b(x)\nb(x) -> b(x)\nb(x) -> a(x)", R"(
verdict: terminating
cutpoints: [start, a, b]
arguments:
  - {kind: ranking, within: [a, b], functions: {a: x, b: x}}
  - {kind: empty, edges: [[b, b]]}
  - {kind: ranking, within: [a, b], functions: {a: 1, b: 0}}
  - {kind: empty, edges: [[a, b]]}
)"));
  EXPECT_TRUE(has(text, "In the loop through \"a\" and \"b\", no step raises this rank: rank: x "));
  EXPECT_TRUE(has(text, "every step along: b -> b In the loop"));
  EXPECT_TRUE(has(text, "no remaining step raises this rank: rank at a: 1 rank at b: 0 "));
  EXPECT_TRUE(has(text, "cannot go round without these: a -> b "));
}

TEST(Description, DoesNotCreditARankWithWhatALaterArgumentDoes) {
  const std::string text = flowing(told(countdown, R"(
verdict: terminating
cutpoints: [start, loop]
arguments:
  - {kind: ranking, within: [loop], functions: {loop: (- x 2)}}
  - {kind: blocked, within: [loop], layers: [{loop: (= x 0)}]}
  - {kind: empty, edges: [[loop, loop]]}
)"));
  EXPECT_FALSE(has(text, "each turn lowers"));
  EXPECT_TRUE(has(text, "No remaining step goes along: loop -> loop"));
}

TEST(Description, TellsInvariantsLayersAndRelations) {
  const std::string text = told(countdown, R"y(
verdict: terminating
cutpoints: [start, loop]
invariant: {start: true, loop: (>= x (- 1))}
arguments:
  - {kind: blocked, within: [loop], layers: [{loop: (= x 0)}, {loop: (= x 1)}]}
  - kind: transition-invariant
    within: [loop]
    coverage: {loop: (> x 1)}
    disjuncts: [{from: loop, to: loop, relation: "(and (< x' x) (> x 0))", ranking: x}]
)y");
  EXPECT_TRUE(has(text, "on every run:\n    at loop:  x >= -1\n"));
  EXPECT_TRUE(has(text, "layer 2 at loop:  x == 1\n"));
  EXPECT_TRUE(has(text, "The loop at \"loop\" ends: any visit"));
  EXPECT_TRUE(has(text, "    x' < x && x > 0 [rank: x]\n"));
  EXPECT_TRUE(has(text, "at loop:  x > 1\n"));
}

TEST(Description, GivesTheInputThatRunsForEver) {
  EXPECT_EQ(told(long_stem, long_stem_proof),
            "This run never ends. It passes through:\n"
            "    at start:    x = 7\n"
            "    at count:    x = 0\n"
            "    repeated:    for k from 0 to 999\n"
            "      at count:  x = k\n"
            "    at count:    x = 1000\n"
            "    at spin:     x = 1000\n\n"
            "From there on it can always take another step and keep this true:\n"
            "    at spin:  x >= 1000\n");
}

TEST(Description, UsesTheNamesOfTheSourceInEveryPart) {
  const System system = parse_system(koat("start(x, y, n) -> loop(x, y, n)"), "test.koat");
  const auto described = [&](const std::string& variables, const std::string& proof) {
    return explain_text(system, parse_witness("format: haltcert-witness\nversion: 1\nvariables: " +
                                                  variables + "\ncutpoints: [start, loop]" + proof,
                                              "test.yaml"));
  };
  const std::string yes = described("[y, n, x]", R"y(
verdict: terminating
invariant: {loop: (> y 1)}
arguments:
  - {kind: ranking, within: [loop], functions: {loop: (- y n)}}
  - {kind: blocked, within: [loop], layers: [{loop: (= y 2)}]}
  - kind: transition-invariant
    within: [loop]
    coverage: {loop: (> y 3)}
    disjuncts: [{from: loop, to: loop, relation: "(< y' n)", ranking: x}]
)y");
  for (const char* part :
       {"x > 1", "rank:  x - y", "x == 2", "x > 3", "x' < y [rank: n]", "x is the witness's y"}) {
    EXPECT_TRUE(has(yes, part));
  }
  const std::string no = described("[y, x, m]", R"y(
verdict: nonterminating
trace:
  - {location: start, values: [1, 2, 3]}
  - {repeat: 5, counter: n, states: [{location: loop, values: [n, 2, 3]}]}
recurrent-set: {loop: (> y m)}
successors: {loop: [{location: loop, values: [(+ y 1), x, m]}]}
)y");
  for (const char* part :
       {"x = 1, y = 2, n = 3", "x = n_, y = 2, n = 3", "x > n", "x' = x + 1\n"}) {
    EXPECT_TRUE(has(no, part));
  }
}

TEST(Description, ShowsOnlyTheChangesInAWideState) {
  Witness witness;
  witness.verdict = Verdict::Nonterminating;
  witness.variables = {"a", "b", "c", "d", "e", "f", "g", "h", "i"};
  TraceState state{"l", std::vector(9, Term::numeral(0))};
  state.values[0] = Term::numeral(1);
  witness.trace.emplace_back(state);
  state.values[2] = Term::numeral(5);
  witness.trace.emplace_back(state);
  EXPECT_TRUE(has(explain_text(System{.variables = witness.variables}, witness),
                  "at l:  a = 1 (the rest 0)\n    at l:  c = 5 (the rest as before)\n"));
}

TEST(Description, SpeaksOfCByLinesAndStatesItsReadingOfIntegers) {
  System system{
      .locations = {{"start", 1, 0}, {"while_4", 1, 4}}, .variables = {"x"}, .is_c = true};
  const Witness witness = parse_witness(witness_with(R"(
verdict: nonterminating
cutpoints: [start, while_4]
trace: [{location: start, values: [0]}, {location: while_4, values: [3]}]
recurrent-set: {while_4: true}
)"),
                                        "test.yaml");
  const std::string text = explain_text(system, witness);
  EXPECT_TRUE(has(text, "through:\n    at line 4:  x = 3\n"));
  EXPECT_TRUE(has(text, "unbounded"));
  system.integers = Integers::Ilp32;
  EXPECT_TRUE(has(explain_text(system, witness), "ILP32"));
}

TEST(Description, ListsArguedAndOpenLoopsWithTheirLines) {
  const System system{.locations = {{"for_4", 1, 4}, {"for_6", 1, 6}, {"for_6_2", 1, 6}}};
  EXPECT_EQ(explain_progress(system, {{"for_6", "for_6_2"}, {"for_4"}}),
            "The search proved that the loops at these places end; this is not checked:\n"
            "    line 6 (for_6)\n"
            "    line 6 (for_6_2)\n\n"
            "The loops at these places remain open:\n"
            "    line 4\n");
  EXPECT_EQ(explain_progress(system, {}), "");
}

TEST(Description, BreaksALongFormulaAfterAConnective) {
  const std::string sum = "aaaaaaaaaaaaaaa + bbbbbbbbbbbbbbb > 0";
  EXPECT_EQ(explain::as_text({{"So:", {{"at l", sum + " && " + sum}}}}),
            "So:\n    at l:  " + sum + " &&\n             " + sum + "\n");
}

TEST(Description, GivesEachCaseALine) {
  EXPECT_EQ(explain::as_text({{"So:", {{"rank", "x if x > 0; otherwise -x"}}}}),
            "So:\n    rank:  x if x > 0;\n           otherwise -x\n");
}

TEST(Description, StatesAFormulaOnceForAllItsLocations) {
  Witness witness{.arguments = {EmptyArgument{}}};
  for (int i = 10; i < 60; ++i) witness.invariant["l" + std::to_string(i)] = Term::boolean(false);
  const std::string text = flowing(explain_text(System{}, witness));
  EXPECT_TRUE(has(text, "at l10, l11, "));
  EXPECT_TRUE(has(text, "l58, l59: false "));
  EXPECT_EQ(text.find("false"), text.rfind("false"));
}

TEST(Description, LetsNoNameStartALineOrSteerTheTerminal) {
  EXPECT_TRUE(has(explain_progress(System{}, {{}, {"a\nYES\x1b[2J"}}), "    a?YES?[2J\n"));
  const std::string name = std::string(80, 'a') + " NO " + std::string(80, 'b');
  const Witness witness{.arguments = {BlockedArgument{.within = {name}}}};
  EXPECT_TRUE(has(explain_text(System{}, witness), name));
}

}  // namespace
}  // namespace haltcert::testing
