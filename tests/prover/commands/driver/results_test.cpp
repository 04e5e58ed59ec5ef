// What a batch reads and writes, apart from proving.
#include <gtest/gtest.h>

#include <filesystem>
#include <set>

#include "prover/commands/batch/expected.hpp"
#include "prover/commands/batch/folder.hpp"
#include "prover/commands/batch/formats.hpp"
#include "prover/commands/batch/problems.hpp"
#include "prover/commands/batch/summary.hpp"
#include "support/error.hpp"
#include "tests/support/support.hpp"

namespace haltcert::testing {
namespace {

std::string sample(const std::string& name) {
  return read_file(source_path("tests/prover/commands/driver/results-v1/" + name));
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Results, VersionOneIsReadAndWrittenUnchanged) {
  const std::vector<Record> records = parse_records(sample("results.jsonl"), "results");
  ASSERT_EQ(records.size(), 2U);
  EXPECT_EQ(record_json(records[0]) + record_json(records[1]), sample("results.jsonl"));
  EXPECT_EQ(manifest_json(parse_manifest(sample("run.json"), "run")), sample("run.json"));
  EXPECT_EQ(records_csv(records),
            "file,verdict,expected,technique,prove_seconds,check_seconds,total_seconds,"
            "peak_memory_kb,reason,faults,witness\n"
            "down.ari,YES,YES,ranking,0.250,0.500,0.750,2048,,,witnesses/down.ari.witness.yaml\n"
            "hard.ari,MAYBE,,,5.000,0.000,5.000,4096,the time limit of 5 s was reached,"
            "\"one\ntwo\",\n");
}

TEST(Results, OnlyTheLastLineMayBeCutShort) {
  const std::string whole = sample("results.jsonl");
  for (std::size_t size = whole.find('\n'); size + 1 < whole.size(); ++size) {
    EXPECT_EQ(parse_records(whole.substr(0, size), "r").size(), 1U) << size;
  }
  EXPECT_TRUE(refusal_of([&] { parse_records("{\"ver\n" + whole, "r"); }).starts_with("r:1: "));
  EXPECT_EQ(refusal_of([&] { parse_records(whole + "{\"version\":2}\n", "r"); }),
            "r:3: these results have version 2; this haltcert reads 1");
}

TEST(Results, NoCellOfTheCsvIsAFormula) {
  const auto row = [](const std::string& file) {
    const std::string text = records_csv({{.file = file, .verdict = "NO"}});
    return text.substr(text.find('\n') + 1, text.find(",NO,") - text.find('\n') - 1);
  };
  EXPECT_EQ(row("=1+1"), "'=1+1");
  EXPECT_EQ(row("+1"), "'+1");
  EXPECT_EQ(row("-1"), "'-1");
  EXPECT_EQ(row("@a"), "'@a");
  EXPECT_EQ(row("\t=1"), "\"'\t=1\"");
  EXPECT_EQ(row("a;=1"), "\"a;=1\"");
  EXPECT_EQ(row("a\",=1"), "\"a\"\",=1\"");
}

TEST(Results, WitnessesStayInsideTheFolderAndApart) {
  const std::vector<std::string> names{
      "a/x.ari",       "/a/x.ari", "../a/x.ari",         "_up/a/x.ari",
      "_root/a/x.ari", "a/x.c",    std::string(255, 'n')};
  std::set<std::string> paths;
  for (const std::string& name : names) {
    const std::filesystem::path path = witness_path(name);
    EXPECT_TRUE(path.lexically_normal().string().starts_with("witnesses/")) << path;
    EXPECT_LE(path.filename().string().size(), 255U);
    paths.insert(path);
  }
  EXPECT_EQ(paths.size(), names.size());
}

TEST(Results, TheSummaryCountsAndNamesContradictions) {
  EXPECT_EQ(summary_text({
                {.file = "a", .verdict = "YES", .expected = "YES", .total_seconds = 1},
                {.file = "b", .verdict = "NO", .expected = "YES", .total_seconds = 2},
                {.verdict = "MAYBE", .expected = "NO", .faults = {"x"}, .peak_memory_kb = 3072},
                {.verdict = "ERROR", .total_seconds = 9},
            }),
            "4 problems: 1 YES, 1 NO, 1 MAYBE, 1 error, 1 fault\n"
            "Solved 2 in a median of 1.500 s; the most memory for a problem was 3 MB\n"
            "Compared 2 answers with known verdicts: 1 contradiction\n"
            "CONTRADICTION: b is NO, but YES was expected\n");
}

TEST(Expected, TheLongestEndingOfThePathDecides) {
  Scratch scratch;
  const ExpectedVerdicts known(
      scratch.write("t.tsv",
                    "\xEF\xBB\xBF"
                    "file\ttool\texpected\r\nx.ari\t1\tYES\r\n\r\n./b/x.ari\t-\tno\r\n"
                    "c/x.ari\t-\t?\r\n\"y z.smt2\"\t2\tNO\r\n../up.c\t3\tYES"));
  EXPECT_EQ(known.of("/set/a/x.ari"), "YES");
  EXPECT_EQ(known.of("/set/b/x.ari"), "NO");
  EXPECT_EQ(known.of("/set/c/x.ari"), "");
  EXPECT_EQ(known.of("/set/bx.ari"), "");
  EXPECT_EQ(known.of("/set/x.koat"), "");
  EXPECT_EQ(known.of("y z.ari"), "NO");
  EXPECT_EQ(known.of(scratch.path("../up.c")), "YES");
  EXPECT_EQ(known.of(scratch.path("up.c")), "");
}

TEST(Expected, ColumnsAreFoundByTheirHeading) {
  Scratch scratch;
  for (const char* table :
       {"expected\tfile\nNO\ta.c\n", "tool\tExpected\tx\tFILE\nYES\tNO\t\ta.c\n",
        "# note\n#\tfile\texpected\n# more\n#1\ta.c\tNO\n", "\tfile\texpected\n\ta.c\tNO\n",
        "file\tverdict\na.c\tNO\n", "a.c\tNO\texpected\n", "# file\texpected\na.c\tNO\n"}) {
    EXPECT_EQ(ExpectedVerdicts(scratch.write("t.tsv", table)).of("a.c"), "NO") << table;
  }
}

TEST(Expected, BadRowsAreRefusedWithTheirLine) {
  Scratch scratch;
  const auto refusal = [&](const std::string& text) {
    const std::string table = scratch.write("t", text);
    return refusal_of([&] { const ExpectedVerdicts read(table); }).substr(table.size());
  };
  EXPECT_EQ(refusal("a\tYES\nb,NO\n"), ":2: expected a path, a tab and a verdict");
  EXPECT_EQ(refusal("a\ttrue\n"), ":1: expected YES, NO or ?, found 'true'");
  EXPECT_EQ(refusal("a\tYES\na\tNO\n"), ":2: an earlier row gives another verdict for a");
}

TEST(Problems, FoldersAndListsGiveEachSystemOnceInOrder) {
  Scratch scratch;
  std::filesystem::create_directory(scratch.path("sub"));
  std::filesystem::create_directory_symlink("..", scratch.path("sub/loop"));
  for (const char* name : {"b.KOAT", "sub/a.c", "notes.txt", "._b.ari", "plain", "\xE9.ari"}) {
    scratch.write(name, "");
  }
  const std::string list = scratch.write(
      "list", "# more\r\n\r\n" + scratch.path("plain") + "\r\n" + scratch.path("sub/../b.KOAT"));
  std::vector<std::string> names;
  for (const Problem& problem : collect_problems({scratch.path("./"), scratch.path("sub")}, list)) {
    names.push_back(std::filesystem::path(problem.name).filename());
  }
  EXPECT_EQ(names, (std::vector<std::string>{"b.KOAT", "plain", "a.c", "\\xE9.ari"}));
  scratch.write("\\xE9.ari", "");
  EXPECT_THROW(collect_problems({scratch.path("")}, ""), InputError);
}

}  // namespace
}  // namespace haltcert::testing
