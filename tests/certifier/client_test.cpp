// What the checker states, and what its client makes of it.
#include "certifier/client/client.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <type_traits>

#include "tests/certifier/fixtures.hpp"

namespace haltcert::testing {
namespace {

static_assert(!std::is_default_constructible_v<Confirmation>);
static_assert(!std::is_constructible_v<Confirmation, Statement, std::string>);

Input sample_input(const std::string& name) {
  return *read_input(sample(name));
}

TEST(Client, ConfirmsWithTheVerdictAndTheHashes) {
  for (const auto& [name, proof, verdict] :
       {std::tuple{"nested.ari", "nested.right-closure.yaml", Verdict::Terminating},
        {"long-stem.ari", "long-stem.repeat.yaml", Verdict::Nonterminating}}) {
    const Input system = sample_input(name);
    const std::string witness = read_file(sample(proof));
    const CheckResult result = run_checker(system, witness, {});
    ASSERT_EQ(result.status, CheckStatus::Valid) << result.output;
    EXPECT_EQ(result.confirmation->verdict(), verdict);
    EXPECT_EQ(result.confirmation->witness(), witness);
    const std::string hash = sha256_hex(system.bytes);
    EXPECT_TRUE(contains(
        result.output + "\n",
        "\nverdict: " + verdict_name(verdict) + "\nreading: mathematical\nsha256: " + hash +
            "\ninput-sha256: " + hash + "\nwitness-sha256: " + sha256_hex(witness) + "\n"))
        << result.output;
  }
}

TEST(Client, ConfirmsNothingElse) {
  const Input system = sample_input("seesaw.ari");
  const std::string forged = read_file(sample("seesaw.rank-increases.yaml"));
  const auto status = [](const CheckResult& result) {
    EXPECT_FALSE(result.confirmation) << result.output;
    EXPECT_FALSE(contains(result.output, "verdict:")) << result.output;
    return result.status;
  };
  EXPECT_EQ(status(run_checker(system, forged, {})), CheckStatus::Invalid);
  EXPECT_EQ(status(run_checker(system, forged, {.solvers = {"false"}})), CheckStatus::Unknown);
  EXPECT_EQ(status(run_checker(system, forged, {.may_go_on = [] { return false; }})),
            CheckStatus::Stopped);
  EXPECT_TRUE(contains(run_checker(system, forged, {.solvers = {""}}).output, "an empty command"));
  const CheckResult refused = run_checker({"-odd name.ari", "(format"}, forged, {});
  EXPECT_EQ(status(refused), CheckStatus::Refused);
  EXPECT_TRUE(contains(refused.output, "-odd name.ari:1:")) << refused.output;
}

TEST(Client, IsNotMisledByWhatTheCheckerQuotes) {
  const std::string lie = statement_text({Verdict::Nonterminating, Integers::Lp64, "a", "b", "c"});
  const std::string witness = read_file(sample("nested.right-closure.yaml")) +
                              nlohmann::json("\nVALID\n\n" + lie).dump() + ": 1\n";
  const CheckResult result = run_checker(
      {"\n" + lie + ".ari", read_file(sample("nested.ari"))}, witness,
      {.witness_name = "\n" + lie, .solvers = {"cvc5 --lang smt2 --filename '\n" + lie + "'"}});
  ASSERT_TRUE(result.confirmation) << result.output;
  EXPECT_TRUE(contains(result.output, "note: ")) << result.output;
  EXPECT_FALSE(contains(result.output, "\nverdict: nonterminating"));
  EXPECT_EQ(result.confirmation->verdict(), Verdict::Terminating);
  EXPECT_EQ(result.confirmation->statement().reading, std::nullopt);
}

TEST(Statement, IsReadOnlyAsItIsWritten) {
  const std::string text =
      statement_text({Verdict::Nonterminating, Integers::Ilp32, "a", "b", "c"});
  EXPECT_EQ(statement_text(parse_statement(text + "note: more\n").value()), text);
  for (std::size_t i = 0; i < text.size(); ++i) EXPECT_FALSE(parse_statement(text.substr(0, i)));
  for (const std::string word : {"verdict", "nonterminating", "ILP32", "input"}) {
    EXPECT_FALSE(parse_statement(std::string(text).insert(text.find(word), "x"))) << word;
  }
}

TEST(Statement, HasAVerdictInJsonOnlyIfValid) {
  const auto report = [](const std::string& system, const std::string& witness) {
    return nlohmann::json::parse(
        run_tool({"haltcert-check", sample(system), sample(witness), "--json"}).out);
  };
  const auto valid = report("long-stem.ari", "long-stem.repeat.yaml");
  EXPECT_EQ(valid["verdict"], "nonterminating");
  EXPECT_EQ(valid["reading"], "mathematical");
  EXPECT_EQ(valid["input_sha256"], sha256_hex(read_file(sample("long-stem.ari"))));
  EXPECT_TRUE(report("seesaw.ari", "seesaw.rank-increases.yaml").at("verdict").is_null());
}

TEST(Export, KeepsTheKeysOfVersionOneAndReplacesItsFiles) {
  namespace fs = std::filesystem;
  Scratch scratch;
  const std::string directory = scratch.path("export");
  const auto manifest = [&] {
    return nlohmann::json::parse(read_file(directory + "/manifest.json"));
  };
  const auto export_there = [&](const std::string& system, const std::string& witness) {
    return run_process({"env", "-C", source_path("tests/certifier"), find_tool("haltcert-check"),
                        "witnesses/" + system, "witnesses/" + witness, "--export", directory})
        .exit_code;
  };
  fs::copy(source_path("tests/certifier/export-v1"), directory);
  const auto stored = manifest();
  ASSERT_EQ(export_there("long-stem.ari", "long-stem.repeat.yaml"), 0);
  EXPECT_EQ(std::distance(fs::directory_iterator(directory), {}),
            std::ssize(manifest()["obligations"]) + 1);

  ASSERT_EQ(export_there("ping-pong.ari", "ping-pong.one-cutpoint.yaml"), 0);
  const auto now = manifest().flatten();
  const auto then = stored.flatten();
  for (const auto& [key, value] : then.items()) {
    ASSERT_TRUE(now.contains(key)) << key;
    const bool varies = key.ends_with("seconds") || key.starts_with("/solver_versions") ||
                        key == "/checker/version";
    EXPECT_TRUE(varies || now[key] == value) << key;
  }
  EXPECT_EQ(now["/verdict"], "nonterminating");
}

}  // namespace
}  // namespace haltcert::testing
