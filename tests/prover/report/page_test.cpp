#include <gtest/gtest.h>

#include <filesystem>
#include <set>

#include "prover/commands/batch/page.hpp"
#include "prover/report/flow_graph.hpp"
#include "tests/prover/report/samples.hpp"
#include "witness-format/systems/load.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::testing {
namespace {

class ExplainCommand : public ::testing::Test {
 protected:
  ProcessResult explain(const std::string& system, const std::string& proof,
                        const std::vector<std::string>& options = {},
                        const std::string& variables = "x") {
    std::vector<std::string> command{"haltcert",
                                     "explain",
                                     scratch_.write("system", system),
                                     scratch_.write("witness.yaml", witness_with(proof, variables)),
                                     "--timeout=300",
                                     "--html",
                                     scratch_.path("page.html")};
    command.insert(command.end(), options.begin(), options.end());
    return run_tool(command);
  }
  std::string page() { return read_file(scratch_.path("page.html")); }

  Scratch scratch_;
};

TEST_F(ExplainCommand, ShowsAValidWitnessWithGraphSourceAndQueries) {
  const ProcessResult result = explain(koat(countdown), countdown_proof);
  EXPECT_EQ(result.exit_code, 0) << result.err;
  EXPECT_TRUE(result.out.starts_with("VALID\nEvery run ends.\n")) << result.out;
  EXPECT_TRUE(has(result.out, "[arguments 1, 2]"));
  for (const char* part : {"YES, it always stops", "<svg", "node location cut", "x &gt; 0</li>",
                           "no-increase", "(check-sat"}) {
    EXPECT_TRUE(has(page(), part));
  }
}

TEST_F(ExplainCommand, ShowsAForgedWitnessAsInvalidWithTheCounterexample) {
  const ProcessResult result =
      explain(koat("start(x) -> loop(x)\nloop(x) -> loop(x + 1) :|: x = 41"), countdown_proof);
  EXPECT_EQ(result.exit_code, 1) << result.err;
  EXPECT_EQ(first_line(result.out), "INVALID");
  EXPECT_TRUE(has(result.out, "\"no-increase\" of argument 1 fails"));
  EXPECT_TRUE(has(page(), "x = 41</dd>"));
  EXPECT_TRUE(has(page(), "cut refuted"));
  EXPECT_FALSE(has(page(), "YES"));
  EXPECT_FALSE(has(page(), ">VALID"));
}

TEST_F(ExplainCommand, ShowsTheNamesOfTheSourceWhateverTheWitnessCallsThem) {
  const std::string start = "start(y, x) -> loop(y, x)\n";
  const ProcessResult valid =
      explain(koat(start + "loop(y, x) -> loop(y - 1, x) :|: y > 0"), countdown_proof, {}, "x, y");
  EXPECT_EQ(valid.exit_code, 0) << valid.err;
  EXPECT_TRUE(has(valid.out, "rank:  y - 1\n"));
  EXPECT_TRUE(has(valid.out, "\nverdict: terminating\nreading: mathematical\n"));
  for (const char* part : {"<dd>y - 1</dd>", "if y &gt; 0", "x0 is y", "verdict: terminating"}) {
    EXPECT_TRUE(has(page(), part));
  }
  const ProcessResult invalid =
      explain(koat(start + "loop(y, x) -> loop(y + 1, x) :|: y = 41"), countdown_proof, {}, "x, y");
  EXPECT_TRUE(has(invalid.out, "loop: y = 41\n"));
}

TEST_F(ExplainCommand, ShowsWitnessesThatDoNotFitAsInvalid) {
  for (const char* proof :
       {"verdict: terminating\ncutpoints: [start]\narguments: [{kind: luck}]", long_stem_proof}) {
    const ProcessResult result = explain(koat(countdown), proof);
    EXPECT_EQ(result.exit_code, 1) << result.err;
    EXPECT_TRUE(has(page(), ">INVALID<"));
  }
}

TEST_F(ExplainCommand, ClaimsNothingIfTheSolverGivesNoAnswer) {
  const ProcessResult result = explain(koat(countdown), countdown_proof, {"--solver", "false"});
  EXPECT_EQ(result.exit_code, 3) << result.err;
  EXPECT_EQ(first_line(result.out), "UNKNOWN");
  EXPECT_FALSE(has(page(), "YES"));
}

TEST_F(ExplainCommand, WritesNoPageForAnUnreadableSystem) {
  EXPECT_EQ(explain("(format", countdown_proof).exit_code, 2);
  EXPECT_FALSE(std::filesystem::exists(scratch_.path("page.html")));
}

TEST_F(ExplainCommand, ReadsEitherFileFromStandardInput) {
  const std::string system = koat(long_stem);
  const std::string witness = witness_with(long_stem_proof);
  const auto first = run_tool({"haltcert", "explain", "-", scratch_.write("w", witness)}, system);
  const auto second = run_tool({"haltcert", "explain", scratch_.write("s", system), "-"}, witness);
  EXPECT_EQ(first_line(first.out), "VALID") << first.err;
  EXPECT_EQ(first.out, second.out);
}

TEST_F(ExplainCommand, WillNotOverwriteAnInput) {
  const std::string system = scratch_.write("s", koat(countdown));
  const std::string witness = scratch_.write("w", witness_with(countdown_proof));
  EXPECT_EQ(run_tool({"haltcert", "explain", system, witness, "--html", witness}).exit_code, 2);
  EXPECT_EQ(read_file(witness), witness_with(countdown_proof));
}

TEST_F(ExplainCommand, KeepsMarkupInNamesAndCommentsAsText) {
  const std::string name = R"(|<b x="">&lt;|)";
  const ProcessResult result =
      explain("; </li><b>\n(format LCTRS) (theory Ints) (fun start (-> Int Int)) (fun " + name +
                  " (-> Int Int)) (entrypoint start) (rule (start x) (" + name + " x))",
              "verdict: terminating\ncutpoints: [start]\narguments: [] # </pre><b>");
  EXPECT_EQ(result.exit_code, 0) << result.err;
  EXPECT_TRUE(has(page(), "&amp;lt;</text>"));
  EXPECT_FALSE(has(page(), "<b>"));
  EXPECT_FALSE(has(page(), "<b "));
}

std::set<std::string> edges_where(const explain::FlowGraph& graph,
                                  bool explain::FlowGraph::Edge::*mark) {
  std::set<std::string> names;
  for (const auto& [hop, edge] : graph.edges) {
    if (edge.*mark) {
      names.insert(graph.nodes.at(hop.first).name + ">" + graph.nodes.at(hop.second).name);
    }
  }
  return names;
}

TEST(FlowGraph, MarksTheLassoThroughLocationsThatAreNoCutPoints) {
  using Names = std::set<std::string>;
  using Edge = explain::FlowGraph::Edge;
  const System system = parse_system(koat(long_stem), "test.koat");
  const auto graph =
      explain::flow_graph(system, parse_witness(witness_with(long_stem_proof), "w"), {});
  const Names stem{"start>count", "count>count", "count>spin"};
  EXPECT_EQ(edges_where(graph, &Edge::stem), stem);
  EXPECT_EQ(edges_where(graph, &Edge::cycle), (Names{"spin>back", "back>spin"}));

  const auto overview = explain::between_cut_points(graph);
  EXPECT_EQ(overview.nodes.size(), 3U);
  EXPECT_EQ(edges_where(overview, &Edge::stem), stem);
  EXPECT_EQ(edges_where(overview, &Edge::cycle), Names{"spin>spin"});
}

TEST(BatchPage, CountsAnswersAndFlagsContradictions) {
  const std::string page = records_page(
      {{.file = "<b>.ari", .verdict = "YES", .expected = "NO", .witness = "javascript:x #\".yaml"},
       {.file = "b.ari", .verdict = "ERROR", .reason = "found <b>"}});
  for (const char* part : {"1 of 2 problems certified", "expected NO", "<polyline",
                           "href=\"./javascript%3Ax%20%23%22.yaml\""}) {
    EXPECT_TRUE(has(page, part));
  }
  EXPECT_FALSE(has(page, "<b>"));
  EXPECT_FALSE(has(page, "nan"));
}

TEST(BatchPage, NeedsNoSolvedProblem) {
  EXPECT_TRUE(has(records_page({}), "No problem was solved."));
}

}  // namespace
}  // namespace haltcert::testing
