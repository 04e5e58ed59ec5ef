#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/certifier/fixtures.hpp"

namespace haltcert::testing {
namespace {

using Json = nlohmann::json;

ProcessResult check_sample(const std::string& witness,
                           const std::vector<std::string>& options = {}) {
  return check_texts(read_file(sample(witness.substr(0, witness.find('.')) + ".ari")),
                     read_file(sample(witness)), options);
}

void expect_the_index(const std::string& solver) {
  std::istringstream index(read_file(sample("index.tsv")));
  std::string note;
  std::getline(index, note);
  int rows = 0;
  for (std::string system, witness, answer; index >> system >> witness >> answer; ++rows) {
    std::getline(index, note);
    const ProcessResult result = check_sample(witness, {"--solver", solver});
    EXPECT_EQ(first_line(result.out), answer) << witness << "\n" << result.out << result.err;
    EXPECT_EQ(result.exit_code, answer == "VALID" ? 0 : 1) << witness;
    if (const std::size_t colon = note.find(':'); colon != std::string::npos) {
      EXPECT_TRUE(contains(result.out, "\n" + note.substr(1, colon - 1))) << note << result.out;
    }
  }
  EXPECT_EQ(rows, 34);
}

TEST(Samples, GetTheirAnswersFromCvc5) {
  expect_the_index("cvc5");
}

TEST(Samples, GetTheirAnswersFromZ3) {
  expect_the_index("z3");
}

TEST(Rejection, NamesObligationLocationsAndValues) {
  EXPECT_EQ(check_sample("long-stem-short.one-too-many.yaml").out,
            "INVALID\n"
            "trace at count -> count fails: expected that in every turn of entry 3 of the trace a "
            "step leaves state 1\n"
            "  k = 999999\n"
            "  count: x = 999999\n"
            "  count: x = 1000000\n");
  const ProcessResult result =
      check_texts(ari(2, "(rule (start p q) (a p q)) (rule (a p q) (a (* 2 p) q) :guard (= p -7))"),
                  yes("n, m", "start, a", "arguments: [{kind: empty, edges: [[a, a]]}]"));
  EXPECT_EQ(result.out,
            "INVALID\n"
            "empty at a -> a (argument 1) fails: expected that no live step is left on this edge\n"
            "  a: p = -7\n"
            "  a: p = -14\n");
}

TEST(Usage, FaultsGoToStandardError) {
  const std::string system = sample("nested.ari");
  const std::string witness = sample("nested.right-closure.yaml");
  Scratch scratch;
  const std::vector<std::vector<std::string>> commands{
      {},
      {system},
      {system, witness, "--no-such-option"},
      {system, witness, "--timeout", "0"},
      {system, witness, "--timeout", "nan"},
      {system, witness, "--data-model", "LP128"},
      {system, witness, "--solver", ""},
      {system, witness, "--solver", "cvc5 | cat"},
      {system, witness, "--export", scratch.write("file", "")},
      {system, scratch.path("missing.yaml")},
      {witness, witness},
      {system, system},
      {system, scratch.write("new.yaml", "format: haltcert-witness\nversion: 2\n")}};
  for (std::vector<std::string> command : commands) {
    command.insert(command.begin(), "haltcert-check");
    const ProcessResult result = run_tool(command);
    EXPECT_EQ(result.exit_code, 2) << command.back();
    EXPECT_EQ(result.out, "");
    EXPECT_NE(result.err, "");
  }
}

TEST(Usage, HelpVersionAndStandardInput) {
  EXPECT_TRUE(contains(run_tool({"haltcert-check", "--help"}).out, "--solver"));
  EXPECT_TRUE(run_tool({"haltcert-check", "--version"}).out.starts_with("haltcert-check "));
  EXPECT_EQ(run_tool({"haltcert-check", "--solver", "cvc5", sample("nested.ari"), "-"},
                     read_file(sample("nested.right-closure.yaml")))
                .exit_code,
            0);
}

TEST(Usage, AnotherHashIsOnlyANote) {
  const ProcessResult result = check_texts(read_file(sample("nested.ari")),
                                           read_file(sample("nested.right-closure.yaml")) +
                                               "system: {sha256: " + std::string(64, 'a') + "}\n");
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_TRUE(contains(result.out, "note: the witness was made for a file with another sha256"));
}

TEST(JsonReport, GivesEachObligation) {
  const Json report = Json::parse(check_sample("guarded-descent.dead-end.yaml", {"--json"}).out);
  EXPECT_EQ(report["answer"], "INVALID");
  EXPECT_TRUE(contains(report["reason"], "recurrence at loop"));
  EXPECT_EQ(report["obligations"].front()["result"], "proved");
  const Json& last = report["obligations"].back();
  EXPECT_EQ(last["name"], "recurrence");
  EXPECT_EQ(last["locations"], Json::array({"loop"}));
  EXPECT_EQ(last["result"], "refuted");
  EXPECT_EQ(last["answers"], Json::array({"sat"}));
  EXPECT_TRUE(contains(last["counterexample"], "loop: x = "));
  EXPECT_TRUE(last["argument"].is_null() && last["file"].is_null() && last["seconds"].is_number());
}

// The exported queries without their comments, in order.
std::string exported_queries(const std::string& directory) {
  const Json manifest = Json::parse(read_file(directory + "/manifest.json"));
  std::string queries;
  for (const Json& obligation : manifest["obligations"]) {
    std::istringstream lines(read_file(directory + "/" + obligation["file"].get<std::string>()));
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with("; ")) queries += line + "\n";
    }
  }
  return queries;
}

TEST(Export, ReplaysWithAStockSolver) {
  Scratch scratch;
  const std::string directory = scratch.path("audit/trail");
  for (const std::string witness : {"sign-flip.blocked.yaml", "open-descent.below-zero.yaml"}) {
    ASSERT_EQ(check_sample(witness, {"--export", directory}).exit_code, 0);
    const Json manifest = Json::parse(read_file(directory + "/manifest.json"));
    EXPECT_EQ(manifest["witness"]["sha256"], sha256_hex(read_file(sample(witness))));
    EXPECT_TRUE(contains(run_process({"cvc5", "--version"}).out, manifest["solver_versions"][0]));
    // Nothing is left of the export before.
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(directory), {}),
              std::ssize(manifest["obligations"]) + 1);
    for (const Json& obligation : manifest["obligations"]) {
      const std::string file = directory + "/" + obligation["file"].get<std::string>();
      const std::string expected = obligation["expected"].get<std::string>() + "\n";
      EXPECT_TRUE(contains(read_file(file), "\n; expected: " + expected));
      EXPECT_EQ(run_process({"cvc5", file}).out, expected) << file;
      EXPECT_EQ(run_process({"z3", file}).out, expected) << file;
    }
  }
}

TEST(Export, HoldsWhatTheSolverWasSent) {
  Scratch scratch;
  const std::string log = scratch.path("log");
  const std::string logging = "sh -c 'sed /echo/q | tee -a " + log + " | cvc5 --lang smt2'";
  ASSERT_EQ(check_sample("sign-flip.piecewise.yaml",
                         {"--export", scratch.path("out"), "--solver", logging})
                .exit_code,
            0);
  // A slow machine may be sent a query twice.
  const auto distinct_queries = [](const std::string& text) {
    std::set<std::string> queries;
    for (std::size_t at = 0; (at = text.find("(set-logic", at)) != std::string::npos; ++at) {
      queries.insert(text.substr(at, text.find("(check-sat)", at) - at));
    }
    return queries;
  };
  const std::set<std::string> sent = distinct_queries(read_file(log));
  EXPECT_GT(sent.size(), 2U);
  EXPECT_EQ(sent, distinct_queries(exported_queries(scratch.path("out"))));
}

TEST(Export, LeavesAForeignManifestAlone) {
  Scratch scratch;
  const std::string manifest = scratch.write("manifest.json", "{\"mine\": true}");
  EXPECT_EQ(check_sample("sign-flip.piecewise.yaml", {"--export", scratch.path("")}).exit_code, 2);
  EXPECT_EQ(read_file(manifest), "{\"mine\": true}");
}

// The queries for a forged witness in which the loop and its variable have these names.
std::string queries_with_names(const std::string& location, const std::string& variable) {
  const std::string loop = "|" + location + "|";
  const std::string key = Json(location).dump();
  Scratch scratch;
  const ProcessResult result = check_texts(
      "(format LCTRS) (theory Ints) (fun start (-> Int Int)) (fun " + loop +
          " (-> Int Int)) (entrypoint start) (rule (start x) (" + loop + " x)) (rule (" + loop +
          " |" + variable + "|) (" + loop + " 1) :guard (> |" + variable + "| 0))",
      yes(Json(variable).dump(), "start, " + key,
          "arguments: [{kind: ranking, within: [" + key + "], functions: {" + key + ": " +
              Json("|" + variable + "|").dump() + "}}, {kind: empty, edges: [[" + key + ", " + key +
              "]]}]"),
      {"--export", scratch.path("out")});
  EXPECT_TRUE(contains(result.out, "INVALID\nempty at ")) << result.out << result.err;
  EXPECT_FALSE(contains(result.out, "\nVALID"));
  return result.exit_code == 1 ? exported_queries(scratch.path("out")) : "";
}

TEST(Names, CannotAlterAQuery) {
  const std::string plain = queries_with_names("loop", "x");
  for (const std::string name :
       {"a) (assert false", "; b", "\"c", "assert", "check-sat", "u0", "t0"}) {
    EXPECT_EQ(queries_with_names(name, "x"), plain) << name;
    EXPECT_EQ(queries_with_names("loop", name), plain) << name;
  }
  EXPECT_EQ(queries_with_names("a\nVALID\n(assert false)", "x"), plain);
}

}  // namespace
}  // namespace haltcert::testing
