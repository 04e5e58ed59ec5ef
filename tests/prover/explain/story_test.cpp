#include <gtest/gtest.h>

#include "prover/explain/explain.hpp"
#include "tests/prover/explain/samples.hpp"
#include "witness-format/load.hpp"
#include "witness-format/witness_io.hpp"

namespace haltcert::testing {
namespace {

std::string told(const std::string& rules, const std::string& proof) {
  return explain_text(parse_system(koat(rules), "test.koat"),
                      parse_witness(witness_with(proof), "test.yaml"));
}

TEST(Story, NamesTheLoopAndItsRank) {
  EXPECT_EQ(told(kCountdown, kCountdownProof),
            "Every run ends.\n"
            "1. Loop at loop: no step raises this rank, so only finitely many steps lower it\n"
            "   from 0 or above.\n"
            "     at loop:  x - 1\n"
            "2. No other step is possible along:\n"
            "     loop -> loop\n"
            "The steps that remain form no cycle, so no run can go on for ever.\n");
}

TEST(Story, JoinsRankingsOfOneLoopAndKeepsTheirNumbers) {
  const std::string text = told(kCountdown, R"(
verdict: terminating
cutpoints: [start, loop]
arguments:
  - {kind: ranking, within: [loop], functions: {loop: (+ x 1)}}
  - {kind: ranking, within: [loop], functions: {loop: x}}
  - {kind: ranking, within: [start], functions: {start: 0}}
)");
  EXPECT_TRUE(has(text, "\n1-2. Loop at loop: no step raises a part of this lexicographic rank"));
  EXPECT_TRUE(has(text, "at loop:  (x + 1, x)\n3. Loop at start: no remaining step"));
}

TEST(Story, TellsInvariantsLayersAndRelations) {
  const std::string text = told(kCountdown, R"y(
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
  EXPECT_TRUE(has(text, "on every run:\n     at loop:  x >= -1\n"));
  EXPECT_TRUE(has(text, "layer 2 at loop:  x == 1\n"));
  EXPECT_TRUE(has(text, "at loop:  x' < x && x > 0   [rank: x]\n"));
  EXPECT_TRUE(has(text, "at loop:  x > 1\n"));
}

TEST(Story, GivesTheInputThatRunsForEver) {
  const std::string text = told(kLongStem, kLongStemProof);
  EXPECT_TRUE(has(text, "This run never ends:\n     start at start:  x = 7\n"));
  EXPECT_TRUE(has(text, "then repeat:  for k from 0 to 999\n       at count:  x = k\n"));
  EXPECT_TRUE(has(text, "at spin:  x >= 1000\n"));
}

TEST(Story, ShowsOnlyTheChangesInAWideState) {
  Witness witness;
  witness.verdict = Verdict::Nonterminating;
  witness.variables = {"a", "b", "c", "d", "e", "f", "g", "h", "i"};
  TraceState state{"l", std::vector(9, Term::numeral(0))};
  witness.trace.emplace_back(state);
  state.values[2] = Term::numeral(5);
  witness.trace.emplace_back(state);
  const std::string text = explain_text(System{}, witness);
  EXPECT_TRUE(has(text, "h = 0, i = 0\n     then at l:  c = 5 (the rest as before)\n"));
}

TEST(Story, ListsArguedAndOpenLoopsWithTheirLines) {
  System system;
  system.locations = {{"outer", 1, 4}, {"inner", 1, 6}};
  EXPECT_EQ(explain_progress(system, {{"inner"}, {"outer"}}),
            "Loops with an argument that they end, which the checker has not seen:\n"
            "     inner (line 6)\n"
            "Loops that remain open:\n"
            "     outer (line 4)\n");
  EXPECT_EQ(explain_progress(system, {}), "");
}

TEST(Story, LetsNoNameStartALineOrSteerTheTerminal) {
  EXPECT_TRUE(has(explain_progress(System{}, {{}, {"a\nYES\x1b[2J"}}), "     a?YES?[2J\n"));
}

}  // namespace
}  // namespace haltcert::testing
