// `haltcert batch` and `haltcert merge`, as a user runs them.
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>

#include "tests/prover/commands/driver/processes.hpp"
#include "tests/system/fixtures.hpp"

namespace haltcert::testing {
namespace {

constexpr const char* all_solved = "3 problems: 2 YES, 1 NO, 0 MAYBE, 0 errors, 0 faults";

class Batch : public ::testing::Test {
 protected:
  Batch() {
    std::filesystem::create_directories(scratch.path("in/sub"));
    scratch.write("in/a.ari", stopping());
    scratch.write("in/b.ari", endless());
    scratch.write("in/sub/a.ari", counting_by(-2));
  }

  // Runs haltcert in the scratch directory.
  [[nodiscard]] ProcessResult haltcert(std::vector<std::string> words) const {
    words.insert(words.begin(), {"env", "-C", scratch.path(""), find_tool("haltcert")});
    return run_process(words);
  }

  [[nodiscard]] ProcessResult batch(std::vector<std::string> words = {},
                                    const std::string& out = "out") const {
    words.insert(words.begin(), {"batch", "in", "--out", out, "--timeout", "600"});
    return haltcert(words);
  }

  [[nodiscard]] std::string content(const std::string& name) const {
    return content_of(scratch.path(name));
  }

  [[nodiscard]] std::ptrdiff_t lines(const std::string& name) const {
    const std::string text = content(name);
    return std::count(text.begin(), text.end(), '\n');
  }

  void expect_valid_witnesses(const std::string& out) const {
    for (const std::string name : {"in/a.ari", "in/b.ari", "in/sub/a.ari"}) {
      EXPECT_EQ(haltcert({"check", name, out + "/witnesses/" + name + ".witness.yaml"}).exit_code,
                0);
    }
  }

  static void expect_usage_error(const ProcessResult& result, const std::string& message) {
    EXPECT_EQ(result.exit_code, 2) << message;
    EXPECT_PRED2(has, result.err, message);
  }

  Scratch scratch;
};

TEST_F(Batch, ProvesAFolderAndNoBadFileStopsIt) {
  scratch.write("in/0-broken.ari", "(format \xFF");
  ASSERT_EQ(mkfifo(scratch.path("in/pipe.ari").c_str(), 0600), 0);
  const ProcessResult result = batch({"gone.ari", "--jobs", "2"});
  EXPECT_EQ(result.exit_code, 0) << result.err;
  EXPECT_EQ(first_line(result.out), "6 problems: 2 YES, 1 NO, 0 MAYBE, 3 errors, 0 faults");
  EXPECT_PRED2(has, result.err, "0-broken.ari:1:");
  EXPECT_FALSE(has(result.err, "\r"));
  EXPECT_EQ(lines("out/results.jsonl"), 6);
  EXPECT_PRED2(has, content("out/results.csv"), "\nin/b.ari,NO,");
  EXPECT_PRED2(has, content("out/results.csv"), "\nin/pipe.ari,ERROR,");
  expect_valid_witnesses("out");
}

TEST_F(Batch, FlagsContradictionsAlsoAmongEarlierResults) {
  scratch.write("right.tsv", "file\texpected\na.ari\tYES\nb.ari\tNO\nsub/a.ari\t?\n");
  scratch.write("wrong.tsv", "b.ari\tYES\n");
  const ProcessResult right = batch({"--expected", "right.tsv"});
  EXPECT_EQ(right.exit_code, 0);
  EXPECT_PRED2(has, right.out, "Compared 2 answers with known verdicts: 0 contradictions");
  const ProcessResult wrong = batch({"--expected", "wrong.tsv"});
  EXPECT_EQ(wrong.exit_code, 1);
  EXPECT_PRED2(has, wrong.out, "CONTRADICTION: in/b.ari is NO, but YES was expected");
  EXPECT_EQ(haltcert({"merge", "out", "--out", "all"}).exit_code, 1);
  scratch.write("other.tsv", "z.ari\tYES\n");
  EXPECT_PRED2(has, batch({"--expected", "other.tsv"}).err, "has no verdict for any");
}

TEST_F(Batch, RedoesOnlyChangedFilesAndLostWitnesses) {
  ASSERT_EQ(first_line(batch().out), all_solved);
  const std::string results = content("out/results.jsonl");
  EXPECT_EQ(batch().err, "Resuming: 3 of 3 are done\n");
  EXPECT_EQ(content("out/results.jsonl"), results);

  scratch.write("in/a.ari", endless());
  std::filesystem::remove(scratch.path("out/witnesses/in/b.ari.witness.yaml"));
  const ProcessResult again = batch();
  EXPECT_EQ(first_line(again.err), "Resuming: 1 of 3 are done");
  EXPECT_EQ(first_line(again.out), "3 problems: 1 YES, 2 NO, 0 MAYBE, 0 errors, 0 faults");
  EXPECT_EQ(lines("out/results.jsonl"), 3);
  expect_valid_witnesses("out");
}

TEST_F(Batch, RefusesToMixRuns) {
  ASSERT_EQ(batch().exit_code, 0);
  const std::string table = content("out/results.csv");
  expect_usage_error(batch({"--timeout", "5"}), "timeout 600, not 5");
  expect_usage_error(batch({"--engine", "sna"}), "engine auto, not sna");
  expect_usage_error(batch({"--safety", "tpa"}), "safety pdr, not tpa");
  expect_usage_error(batch({"--memory", "9"}), "memory unlimited, not 9");
  expect_usage_error(batch({"--data-model", "LP64"}), "data-model unbounded, not LP64");
  expect_usage_error(batch({"--shard", "1/2"}), "shard 1/1, not 1/2");
  EXPECT_EQ(content("out/results.csv"), table);
}

TEST_F(Batch, RefusesBadUsage) {
  for (const char* shard : {"0/2", "3/2", "1", "1/0", "a/b", "1/2/3"}) {
    expect_usage_error(batch({"--shard", shard}), "--shard: expected I/N");
  }
  expect_usage_error(haltcert({"batch", "in"}), "--out is required");
  expect_usage_error(haltcert({"batch", "--out", "out"}), "no problems");
  expect_usage_error(haltcert({"batch", "typo", "--out", "out"}), "typo: no such file or folder");
  expect_usage_error(batch({"--expected", "none.tsv"}), "none.tsv");
  expect_usage_error(batch({}, "in/a.ari"), "cannot make the folder");
  expect_usage_error(haltcert({"merge", "in", "--out", "out"}), "holds no results");
  EXPECT_FALSE(std::filesystem::exists(scratch.path("out")));
  scratch.write("results.csv", "the user's own");
  expect_usage_error(batch({}, "."), "holds results but no run.json");
}

TEST_F(Batch, DrawsABarOnATerminal) {
  Background run(
      "cd \"$1\"; TERM=xterm SHELL=/bin/sh script -qec 'haltcert batch in --out out --jobs 1' log",
      {scratch.path("")});
  EXPECT_EQ(run.wait(), 0);
  EXPECT_PRED2(has, run.output(), "[#####...........] 1/3 ");
  EXPECT_PRED2(has, run.output(), std::string("\r\x1B[K") + all_solved);
}

class Killed : public Batch, public ::testing::WithParamInterface<int> {};

TEST_P(Killed, ResumesWithNothingLost) {
  const std::string stalled = scratch.path("stalled");
  {
    const SolverPrelude stalling("if [ -s out/results.jsonl ]; then echo yes >'" + stalled +
                                 "'; exec sleep 600; fi");
    Background run("cd \"$1\"; exec haltcert batch in --out out --timeout 600 --jobs 1",
                   {scratch.path("")});
    ASSERT_TRUE(eventually([&] { return !content_of(stalled).empty(); })) << run.output();
    expect_usage_error(batch(), "in use by another run");
    kill(run.id(), GetParam());
    EXPECT_EQ(run.wait(), -GetParam());
    EXPECT_TRUE(eventually([&] { return run.processes().empty(); }));
  }
  ASSERT_EQ(lines("out/results.jsonl"), 1);
  EXPECT_EQ(lines("out/results.csv"), GetParam() == SIGKILL ? 0 : 2);
  const std::string before = content("out/results.jsonl");
  std::ofstream(scratch.path("out/results.jsonl"), std::ios::app) << R"({"version":1,"fi)";

  const ProcessResult resumed = batch();
  EXPECT_EQ(first_line(resumed.err), "Resuming: 1 of 3 are done");
  EXPECT_EQ(first_line(resumed.out), all_solved);
  EXPECT_TRUE(content("out/results.jsonl").starts_with(before));
  EXPECT_EQ(lines("out/results.jsonl"), 3);
  expect_valid_witnesses("out");
}

INSTANTIATE_TEST_SUITE_P(Batch, Killed, ::testing::Values(SIGINT, SIGKILL));

TEST_F(Batch, MergeReportsWhatIsMissingUntilAllShardsAreThere) {
  const auto merge = [&] { return haltcert({"merge", "shards", "--out", "shards/all"}); };
  ASSERT_EQ(batch({"--shard", "2/4"}, "shards/2").exit_code, 0);
  const ProcessResult early = merge();
  EXPECT_EQ(early.exit_code, 3);
  EXPECT_PRED2(has, early.out, "missing shards (of 4): 1,3-4\n");
  EXPECT_EQ(haltcert({"merge", "shards/all", "--out", "again"}).exit_code, 3);

  for (const std::string index : {"1", "3", "4"}) {
    ASSERT_EQ(batch({"--shard", index + "/4"}, "shards/" + index).exit_code, 0);
  }
  const ProcessResult whole = merge();
  EXPECT_EQ(whole.exit_code, 0) << whole.out;
  EXPECT_EQ(first_line(whole.out), all_solved);
  expect_valid_witnesses("shards/all");

  scratch.write("shards/3/results.jsonl", "");
  const ProcessResult unfinished = merge();
  EXPECT_EQ(unfinished.exit_code, 3);
  EXPECT_PRED2(has, unfinished.out, "shard 3/4 is unfinished: 1 of its 1 problems remain");
  EXPECT_EQ(lines("shards/all/results.jsonl"), 2);
}

TEST_F(Batch, MergeRefusesShardsOfDifferentRuns) {
  ASSERT_EQ(batch({"--shard", "7/9"}, "first").exit_code, 0);
  const auto merged_with = [&](const std::string& out, const std::vector<std::string>& words) {
    EXPECT_EQ(batch(words, out).exit_code, 0);
    return haltcert({"merge", "first", out, "--out", "all"});
  };
  expect_usage_error(merged_with("twin", {"--shard", "7/9"}), "both hold shard 7");
  expect_usage_error(merged_with("split", {"--shard", "6/8"}), "8 shards, not 9");
  expect_usage_error(merged_with("short", {"--shard", "8/9", "--timeout", "1"}), "timeout 1, not");
  expect_usage_error(merged_with("more", {"--shard", "8/9", "z.ari"}), "another list of problems");
}

}  // namespace
}  // namespace haltcert::testing
