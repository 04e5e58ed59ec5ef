#include <filesystem>

#include "tests/certifier/sv-comp/support.hpp"

namespace haltcert::svcomp::testing {
namespace {

using haltcert::testing::run_tool;
using haltcert::testing::source_path;

std::string example(const std::string& name) {
  return source_path("examples/sv-comp/" + name);
}

// The exit code and all output.
std::string haltcert_says(std::vector<std::string> words) {
  words.insert(words.begin(), "haltcert");
  words.insert(words.end(), {"--timeout", "120"});
  const ProcessResult result = run_tool(words);
  return std::to_string(result.exit_code) + " " + result.out + result.err;
}

TEST(SvCompCommands, ValidateAcceptsWhatProveWritesAndLeavesEvidence) {
  Scratch scratch;
  const std::string program = example("tasks/stall.c");
  EXPECT_TRUE(says(
      haltcert_says({"prove", program, "--property", example("termination.prp"), "--sv-witness",
                     scratch.path("w.yml"), "--graphml", scratch.path("w.graphml")}),
      {"0 NO\n"}));
  for (const char* name : {"w.yml", "w.graphml"}) {
    const std::string why = scratch.path(name) + ".evidence";
    EXPECT_TRUE(says(
        haltcert_says({"validate", program, "--witness", scratch.path(name), "--evidence", why}),
        {"0 VALID\n", "read as unbounded"}));
    const std::string runs =
        why +
        (std::filesystem::exists(why + "/fitting-runs.ari") ? "/fitting-runs" : "/staying-runs");
    EXPECT_TRUE(says(haltcert_says({"check", runs + ".ari", runs + ".yaml"}), {"0 VALID\n"}));
  }
}

TEST(SvCompCommands, ProveWritesNoGraphmlForYes) {
  Scratch scratch;
  EXPECT_TRUE(
      says(haltcert_says({"prove", example("tasks/retry.c"), "--graphml", scratch.path("w")}),
           {"0 YES\n", "non-termination only"}));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("w")));
}

TEST(SvCompCommands, ValidateUsesTheCheckersExitCodes) {
  Scratch scratch;
  const auto with = [&](const std::string& one) {
    return haltcert_says({"validate", example("tasks/retry.c"), "--data-model", "lp64", "--witness",
                          scratch.write("w.yml", invariant_set({one}))});
  };
  EXPECT_TRUE(says(with(claim("loop_invariant", 7, "wait >= 0")), {"1 INVALID\n"}));
  EXPECT_TRUE(says(with(claim("loop_invariant", 1, "1")), {"2 haltcert: ", "has no loop"}));
  EXPECT_TRUE(says(with("  - contract: {}\n"), {"3 UNKNOWN\n"}));
}

TEST(SvCompCommands, RefuseOtherPropertiesProgramsAndTargets) {
  Scratch scratch;
  const std::string program = scratch.write("p.c", "int main(void) {}");
  const std::string witness = scratch.write("w.yml", invariant_set({}));
  const std::string safety = scratch.write("s.prp", "CHECK( init(main()), LTL(G valid-free) )\n");
  const std::string system = source_path("examples/countdown.ari");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"prove", program, "--property", safety}, "unsupported property"},
      {{"validate", program, "--witness", witness, "--property", safety}, "unsupported property"},
      {{"prove", system, "--sv-witness", scratch.path("out")}, "for C programs"},
      {{"validate", system, "--witness", witness}, "for C programs"},
      {{"prove", program, "--sv-witness", program}, "it is an input"},
      {{"prove", program, "--sv-witness", witness, "--witness", witness}, "two witnesses"},
      {{"validate", program}, "--witness is required"},
      {{"validate", program, "--witness", witness, "--jobs", "0"}, "above 0"},
  };
  for (const auto& [words, message] : cases) {
    EXPECT_TRUE(says(haltcert_says(words), {"2 haltcert: ", message}));
  }
}

TEST(SvCompCommands, ExportRefusesAWitnessThatTheCheckerRejects) {
  Scratch scratch;
  const std::string witness = scratch.path("w.yaml");
  ASSERT_TRUE(
      says(haltcert_says({"prove", example("tasks/retry.c"), "--witness", witness}), {"0 YES"}));
  const ProcessResult result =
      run_tool({"haltcert-svcomp", "export", example("tasks/stall.c"), "--witness", witness,
                "--sv-witness", scratch.path("out")});
  EXPECT_TRUE(says(result.err, {"haltcert: nothing is exported"}));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("out")));
}

}  // namespace
}  // namespace haltcert::svcomp::testing
