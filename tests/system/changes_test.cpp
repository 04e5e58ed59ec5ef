// Answers speak of one version of a file and of all that it includes.
#include <gtest/gtest.h>

#include <filesystem>

#include "support/text.hpp"
#include "tests/prover/commands/driver/processes.hpp"
#include "tests/system/fixtures.hpp"

namespace haltcert::testing {
namespace {

std::string program_after(const std::string& directives) {
  return directives +
         "\nextern int __VERIFIER_nondet_int(void);\nint main(void) {\n"
         "  int x = __VERIFIER_nondet_int();\n  while (x > 0) x -= STEP;\n}\n";
}

// With the stored results that the first release wrote for in/: down.ari YES, spin.c NO, and
// steps.c, which includes step.h, YES.
class Changes : public ::testing::Test {
 protected:
  Changes() {
    std::filesystem::copy(source_path("tests/system/batch-v1"), scratch.path(""),
                          std::filesystem::copy_options::recursive);
  }

  [[nodiscard]] ProcessResult haltcert(std::vector<std::string> words) const {
    words.insert(words.begin(), {"env", "-C", scratch.path(""), "CPATH=" + scratch.path("far"),
                                 find_tool("haltcert")});
    return run_process(words);
  }

  [[nodiscard]] ProcessResult resume() const {
    return haltcert({"batch", "in", "--out", "out", "--timeout", "600", "--jobs", "1"});
  }

  [[nodiscard]] std::string verdict_after_resuming() const {
    const ProcessResult result = resume();
    EXPECT_EQ(result.exit_code, 0) << result.err;
    const std::string table = content_of(scratch.path("out/results.csv"));
    const std::size_t start = table.find(',', table.find("in/steps.c")) + 1;
    return table.substr(start, table.find(',', start) - start);
  }

  Scratch scratch;
};

TEST_F(Changes, ResultsOfTheFirstReleaseAreMergedAndResumedWhole) {
  const std::string summary = "3 problems: 2 YES, 1 NO, 0 MAYBE, 0 errors, 0 faults";
  const std::string table = read_file(scratch.path("out/results.csv"));
  EXPECT_EQ(first_line(haltcert({"merge", "out", "--out", "all"}).out), summary);
  EXPECT_EQ(read_file(scratch.path("all/results.jsonl")),
            read_file(scratch.path("out/results.jsonl")));
  const ProcessResult resumed = resume();
  EXPECT_EQ(resumed.err, "Resuming: 3 of 3 are done\n");
  EXPECT_EQ(first_line(resumed.out), summary);
  EXPECT_EQ(read_file(scratch.path("out/results.csv")), table);
}

TEST_F(Changes, ABatchFollowsAHeaderThatIsChangedOrRemoved) {
  scratch.write("in/step.h", "#define STEP 0\n");
  EXPECT_EQ(verdict_after_resuming(), "NO");
  EXPECT_EQ(resume().err, "Resuming: 3 of 3 are done\n");
  scratch.write("in/step.h", "#define STEP 2\n");
  EXPECT_EQ(verdict_after_resuming(), "YES");
  std::filesystem::remove(scratch.path("in/step.h"));
  EXPECT_EQ(verdict_after_resuming(), "ERROR");
}

TEST_F(Changes, ABatchFollowsAHeaderThatIsShadowedOrOnlyTestedFor) {
  std::filesystem::create_directory(scratch.path("far"));
  std::filesystem::rename(scratch.path("in/step.h"), scratch.path("far/step.h"));
  EXPECT_EQ(verdict_after_resuming(), "YES");
  scratch.write("in/step.h", "#define STEP 0\n");
  EXPECT_EQ(verdict_after_resuming(), "NO");

  scratch.write("in/steps.c", program_after("#if __has_include(\"stall.h\")\n#define STEP 0\n"
                                            "#else\n#define STEP 1\n#endif"));
  EXPECT_EQ(verdict_after_resuming(), "YES");
  scratch.write("in/stall.h", "");
  EXPECT_EQ(verdict_after_resuming(), "NO");
}

TEST_F(Changes, ABatchTriesAMaybeAgainOnlyIfAHeaderHasChanged) {
  // This engine proves no termination.
  const std::vector<std::string> command{"batch", "in/steps.c", "--out=new", "--engine=sna",
                                         "--timeout=600"};
  scratch.write("in/steps.c", "#include \"step.h\"\nint main(void) { while (STEP == 0) {} }\n");
  ASSERT_PRED2(has, haltcert(command).out, "1 MAYBE");
  EXPECT_EQ(haltcert(command).err, "Resuming: 1 of 1 are done\n");
  scratch.write("in/step.h", "#define STEP 0\n");
  EXPECT_PRED2(has, haltcert(command).out, "1 NO");
}

TEST_F(Changes, AMergeLeavesOutWhatIsOutdated) {
  ASSERT_EQ(haltcert({"batch", "in/steps.c", "--out", "new", "--timeout", "600"}).exit_code, 0);
  EXPECT_EQ(haltcert({"merge", "new", "--out", "all"}).exit_code, 0);
  scratch.write("in/step.h", "#define STEP 0\n");
  for (const char* shard : {"new", "out"}) {
    const ProcessResult merged = haltcert({"merge", shard, "--out", std::string(shard) + "-all"});
    EXPECT_EQ(merged.exit_code, 3) << shard;
    EXPECT_PRED2(has, merged.out, "in/steps.c or a file that it includes has changed");
    EXPECT_FALSE(has(read_file(scratch.path(std::string(shard) + "-all/results.csv")), "steps.c"));
  }
}

TEST_F(Changes, AMergeSeesHeadersThatAreFarOrOnlyTestedForAndNamesThatAreNoText) {
  std::filesystem::create_directory(scratch.path("far"));
  std::filesystem::create_directory(scratch.path("more"));
  scratch.write("far/far.h", "#define STEP 1\n");
  scratch.write("more/far.c", program_after("#include <far.h>"));
  scratch.write("more/tested.c", program_after("#if __has_include(\"new.h\")\n#define STEP 0\n"
                                               "#else\n#define STEP 1\n#endif"));
  scratch.write("more/\xFF.c", program_after("#include \"../in/step.h\""));
  ASSERT_PRED2(has, haltcert({"batch", "more", "--out=new", "--timeout=600"}).out, "3 YES");
  scratch.write("far/far.h", "#define STEP 1 /* as on another machine */\n");
  EXPECT_PRED2(has, haltcert({"merge", "new", "--out", "all"}).out, "3 YES");
  for (const char* header : {"far/far.h", "more/new.h", "in/step.h"}) {
    scratch.write(header, "#define STEP 0\n");
  }
  EXPECT_PRED2(has, haltcert({"merge", "new", "--out", "all"}).out, "0 YES");
}

TEST_F(Changes, AMergeKeepsAnUndecidedWitnessOnlyForTheSameText) {
  std::filesystem::create_directory(scratch.path("far"));
  scratch.write("far/far.h", "#define STEP 1\n");
  scratch.write("far.c", program_after("#include <far.h>"));
  ASSERT_PRED2(has, haltcert({"batch", "far.c", "--out=new", "--timeout=600"}).out, "1 YES");
  const SolverPrelude failing("exit 1");
  EXPECT_PRED2(has, haltcert({"merge", "new", "--out", "all"}).out, "1 YES");
  scratch.write("far/far.h", "#define STEP 0\n");
  EXPECT_PRED2(has, haltcert({"merge", "new", "--out", "all"}).out, "0 YES");
}

TEST_F(Changes, TheStatementCoversIncludedTextAndTheReading) {
  const std::string own = sha256_hex(read_file(scratch.path("in/steps.c")));
  const std::string header = sha256_hex(read_file(scratch.path("in/step.h")));
  const std::string all = sha256_hex(own + "\n" + header + "\n");
  EXPECT_PRED2(has, haltcert({"prove", "in/steps.c", "--timeout=600", "--data-model=LP64"}).out,
               "\nverdict: terminating\nreading: LP64\nsha256: " + own + "\ninput-sha256: " + all);
  EXPECT_PRED2(has, haltcert({"prove", "in/steps.c", "--timeout=600", "--json"}).out,
               R"("confirmed":{"verdict":"terminating","reading":"unbounded","sha256":")" + own +
                   R"(","input_sha256":")" + all +
                   R"(","included":[{"file":"in/step.h","sha256":")" + header);
}

TEST_F(Changes, ExplainNeverMixesVersions) {
  for (const std::string file : {"in/step.h", "in/steps.c"}) {
    const ProcessResult result =
        haltcert({"explain", "in/steps.c", "out/witnesses/in/steps.c.witness.yaml", "--timeout=600",
                  "--solver",
                  write_script(scratch, "saving", "echo >>" + file + "; exec cvc5 --lang smt2")});
    EXPECT_EQ(result.exit_code, 2) << file;
    EXPECT_EQ(result.out, "");
    EXPECT_PRED2(has, result.err, "was changed during the run");
  }
}

TEST_F(Changes, NamesThatAreNotUtf8SpoilNoOutput) {
  const std::string name = "caf\xE9.ari";
  scratch.write(name, stopping());
  scratch.write("list", name + "\n");
  scratch.write("known.tsv", name + "\tNO\n");
  EXPECT_EQ(haltcert({"batch", "--list", "list", "--out", "odd", "--expected", "known.tsv",
                      "--timeout=600"})
                .exit_code,
            1);
  scratch.write("json", haltcert({"prove", name, "--json", "--witness", name + ".yaml"}).out);
  EXPECT_EQ(haltcert({"explain", name, name + ".yaml", "--html", "page"}).exit_code, 0);
  EXPECT_EQ(haltcert({"check", name, name + ".yaml", "--export", "queries"}).exit_code, 0);
  for (const char* output : {"odd/results.jsonl", "odd/results.csv", "odd/results.html",
                             "odd/run.json", "json", "page", "queries/manifest.json"}) {
    const std::string text = read_file(scratch.path(output));
    EXPECT_PRED2(has, text, "caf") << output;
    EXPECT_TRUE(valid_utf8(text) == text) << output;
  }
}

}  // namespace
}  // namespace haltcert::testing
