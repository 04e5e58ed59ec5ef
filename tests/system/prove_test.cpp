// `haltcert prove` and the small commands, as a user runs them.
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <csignal>
#include <filesystem>

#include "tests/prover/commands/driver/processes.hpp"
#include "tests/system/fixtures.hpp"

namespace haltcert::testing {
namespace {

class Prove : public ::testing::Test {
 protected:
  static ProcessResult prove(std::vector<std::string> arguments, const std::string& input = {}) {
    arguments.insert(arguments.begin(), {"haltcert", "prove", "--timeout", "120"});
    return run_tool(arguments, input);
  }

  [[nodiscard]] std::string checked(const std::string& system) const {
    return first_line(run_tool({"haltcert", "check", system, witness}).out);
  }

  static void expect_refusal(const ProcessResult& result, const std::string& message) {
    EXPECT_EQ(result.exit_code, 2) << message;
    EXPECT_EQ(result.out, "");
    EXPECT_PRED2(has, result.err, message);
  }

  Scratch scratch;
  std::string down = scratch.write("down.ari", stopping());
  std::string up = scratch.write("up.ari", endless());
  std::string witness = scratch.path("witness.yaml");
};

TEST_F(Prove, AnswersAloneOnTheFirstLineAndWritesAValidWitness) {
  for (const auto& [system, verdict] : {std::pair{down, "YES"}, {up, "NO"}}) {
    const ProcessResult result = prove({system, "--witness", witness});
    EXPECT_EQ(result.exit_code, 0);
    EXPECT_EQ(first_line(result.out), verdict);
    EXPECT_PRED2(has, result.out, "confirmed");
    EXPECT_EQ(result.err, "");
    EXPECT_EQ(checked(system), "VALID");
  }
  EXPECT_EQ(run_tool({"haltcert", "check", down, witness}).exit_code, 1);
}

TEST_F(Prove, PrintsJsonOrTheWitnessOnRequest) {
  const ProcessResult json = prove({down, "--json", "-v"});
  EXPECT_TRUE(json.out.starts_with(R"({"version":1,"verdict":"YES",)")) << json.out;
  EXPECT_EQ(json.out, first_line(json.out) + "\n");
  EXPECT_PRED2(has, json.err, "checking a witness");

  for (const char* output : {"-", "/dev/stdout"}) {
    const std::string text = prove({down, "--witness", output}).out;
    ASSERT_EQ(first_line(text), "YES");
    write_file(witness, text.substr(4));
    EXPECT_EQ(checked(down), "VALID");
  }
}

TEST_F(Prove, WorksWhereProcShowsOtherProcessIds) {
  const std::string unshare = "unshare --map-root-user --pid --fork ";
  if (Background(unshare + "true").wait() != 0) GTEST_SKIP() << "namespaces are not allowed here";
  // LeakSanitizer, if it is built in, cannot work there.
  Background run("ASAN_OPTIONS=detect_leaks=0 " + unshare + "haltcert prove \"$1\"", {down});
  EXPECT_EQ(run.wait(), 0);
  EXPECT_EQ(first_line(run.output()), "YES");
}

TEST_F(Prove, ReadsStandardInputPipesAndOddNames) {
  scratch.write("-a b'$.ari", stopping());
  for (const std::string command :
       {"cat down.ari | haltcert prove -", "haltcert prove /dev/stdin <down.ari",
        "haltcert prove <(cat down.ari)", "haltcert prove -- -a*",
        "mkfifo p.ari; cat down.ari >p.ari & haltcert prove p.ari",
        "TMPDIR=/nowhere haltcert prove down.ari <&-",
        "env --ignore-signal=CHLD haltcert prove down.ari --timeout 1e7"}) {
    Background run("cd \"$1\"; " + command, {scratch.path("")});
    EXPECT_EQ(run.wait(), 0) << command << "\n" << run.output();
    EXPECT_EQ(first_line(run.output()), "YES") << command;
  }
}

TEST_F(Prove, TheCheckerGetsTheDataModel) {
  const std::string program = scratch.write("size.c", stopping_only_in_ilp32);
  for (const auto& [model, verdict] : {std::pair{"ILP32", "YES"}, {"lp64", "NO"}}) {
    const ProcessResult result = prove({program, "--data-model", model, "--witness", witness});
    EXPECT_EQ(first_line(result.out), verdict);
    EXPECT_EQ(result.err, "");
    EXPECT_EQ(run_tool({"haltcert", "check", program, witness, "--data-model", model}).exit_code,
              0);
  }
  EXPECT_EQ(first_line(prove({"-", "--data-model", "ILP32"}, stopping_only_in_ilp32).out), "YES");
}

TEST_F(Prove, RefusesBadUsage) {
  expect_refusal(run_tool({"haltcert"}), "a command is needed");
  expect_refusal(run_tool({"haltcert", down}), "is not a command");
  expect_refusal(prove({}), "SYSTEM is required");
  expect_refusal(prove({down, up}), "not expected");
  expect_refusal(prove({down, "--engine", "magic"}), "expected auto|itptig|itptig+|sna");
  expect_refusal(prove({down, "--safety", "0"}), "expected pdr|tpa");
  for (const std::string flag : {"--timeout", "--jobs", "--memory"}) {
    for (const char* value : {"0", "-1", "nan", "inf", "5s", "99999999999999999999"}) {
      expect_refusal(prove({down, flag + "=" + value}), flag + ": expected a");
    }
  }
}

TEST_F(Prove, RefusesBadFiles) {
  expect_refusal(prove({scratch.path("none.ari")}), "none.ari");
  expect_refusal(prove({scratch.path("")}), "Is a directory");
  expect_refusal(prove({scratch.write("empty.ari", "")}), "empty.ari");
  expect_refusal(prove({scratch.write("bad.ari", stopping() + "(rule")}), "bad.ari:6:");
  expect_refusal(prove({down, "--witness", scratch.path("no/w.yaml")}), "cannot write");
  expect_refusal(prove({down, "--witness", scratch.path("")}), "it is a folder");
  expect_refusal(prove({down, "--witness", down}), "it is an input");
  EXPECT_EQ(read_file(down), stopping());
}

TEST_F(Prove, SaysWhenTheSolverIsMissingOrTheAnswerCannotBeWritten) {
  expect_refusal(run_process({"env", "PATH=/nowhere", find_tool("haltcert"), "prove", down}),
                 "cannot find cvc5");
  Background full("haltcert prove \"$1\" >/dev/full", {down});
  EXPECT_EQ(full.wait(), 2);
  EXPECT_PRED2(has, full.output(), "No space left");
}

TEST_F(Prove, HelpAndVersionSucceed) {
  EXPECT_TRUE(run_tool({"haltcert", "--version"}).out.starts_with("haltcert "));
  for (const char* command : {"prove", "check", "info", "batch", "merge"}) {
    const ProcessResult result = run_tool({"haltcert", command, "--help"});
    EXPECT_EQ(result.exit_code, 0) << command;
    EXPECT_PRED2(has, result.out, "Usage:");
  }
}

TEST_F(Prove, InfoSaysWhatWasRead) {
  EXPECT_EQ(
      run_tool({"haltcert", "info", down}).out,
      "locations: 1\nrules: 1\nstart: f\nvariables: x\nsha256: " + sha256_hex(stopping()) + "\n");
}

TEST_F(Prove, TheTimeLimitCoversReadingAndKeepsAnOldWitness) {
  ASSERT_EQ(mkfifo(scratch.path("silent").c_str(), 0600), 0);
  write_file(witness, "old");
  const ProcessResult result =
      prove({scratch.path("silent"), "--timeout", "0.2", "--witness", witness});
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_EQ(result.out, "MAYBE\nNo certified answer: the time limit of 0.2 s was reached.\n");
  EXPECT_EQ(read_file(witness), "old");
}

TEST_F(Prove, TheLimitsCoverTheCheckerAndLeaveNothing) {
  const SolverPrelude hanging("exec sleep 600");
  for (const auto& [limit, reason] :
       {std::pair{"--timeout=1", "time limit of 1 s"}, {"--memory=1", "memory limit of 1 MB"}}) {
    Background run("exec haltcert prove \"$@\"", {down, limit});
    EXPECT_EQ(run.wait(), 3);
    EXPECT_PRED2(has, run.output(), reason);
    EXPECT_TRUE(run.processes().empty());
    EXPECT_FALSE(run.left_temporary_files());
  }
}

TEST_F(Prove, TheTimeLimitOfExplainCoversReadingCheckingAndDrawing) {
  ASSERT_EQ(prove({down, "--witness", witness}).exit_code, 0);
  ASSERT_EQ(mkfifo(scratch.path("silent").c_str(), 0600), 0);
  const std::string page = scratch.path("page.html");
  write_script(scratch, "dot", "exec sleep 100000");
  for (const std::string arguments :
       {"silent witness.yaml", "down.ari silent", "down.ari witness.yaml --solver ./dot"}) {
    Background run("cd \"$1\"; haltcert explain --timeout 0.5 --html page.html " + arguments,
                   {scratch.path("")});
    EXPECT_EQ(run.wait(), 3) << arguments;
    EXPECT_EQ(first_line(run.output()), "UNKNOWN");
    EXPECT_PRED2(has, read_file(page), "UNKNOWN");
    EXPECT_FALSE(run.left_temporary_files());
  }
  Background run("PATH=\"$1:$PATH\"; shift; haltcert explain \"$@\"",
                 {scratch.path(""), down, witness, "--timeout=3", "--html", page});
  run.wait();
  EXPECT_PRED2(has, read_file(page), "time limit");
  EXPECT_TRUE(run.processes().empty());
}

TEST_F(Prove, TheCheckerSparesChildrenThatCameWithAnExec) {
  ASSERT_EQ(mkfifo(scratch.path("silent").c_str(), 0600), 0);
  Background run(
      "cd \"$1\"; exec > >(read -r line; sleep 0.1; echo \"$line\" >log); "
      "exec haltcert-check down.ari silent --timeout 1",
      {scratch.path("")});
  EXPECT_EQ(run.wait(), 3);
  EXPECT_TRUE(eventually([&] { return content_of(scratch.path("log")) == "UNKNOWN\n"; }));
}

TEST_F(Prove, OnlyValidWithExitZeroAndTheRightHashesCounts) {
  const std::string copy = scratch.path("haltcert");
  std::filesystem::copy_file(find_tool("haltcert"), copy);
  for (const char* checker :
       {"echo VALID; exit 1", "echo INVALID", "true", "echo VALID; kill $$", "echo VALID",
        "printf 'VALID\\nfine\\nverdict: terminating\\nreading: mathematical\\nsha256: 0\\n"
        "input-sha256: 0\\nwitness-sha256: 0\\n'"}) {
    write_script(scratch, "haltcert-check", checker);
    const Background run("exec \"$@\"", {copy, "prove", down, "--timeout", "300"});
    EXPECT_TRUE(eventually([&] { return has(run.output(), "prover bug"); })) << checker;
    EXPECT_FALSE(has("\n" + run.output(), "\nYES\n")) << checker;
  }
}

// The signal goes to the first process alone, or to all of its group as with Ctrl-C.
class Signal : public Prove, public ::testing::WithParamInterface<std::tuple<int, bool>> {};

TEST_P(Signal, LeavesNothingBehind) {
  const auto [number, to_group] = GetParam();
  const std::string checking = scratch.path("checking");
  const SolverPrelude hanging("echo yes >'" + checking + "'; sleep 600");
  Background run("exec haltcert prove \"$@\"", {down, "--timeout", "600", "--witness", witness});
  ASSERT_TRUE(eventually([&] { return !content_of(checking).empty(); })) << run.output();
  ASSERT_GE(run.processes().size(), 4U);
  kill(to_group ? -run.id() : run.id(), number);
  EXPECT_EQ(run.wait(), -number);
  EXPECT_TRUE(eventually([&] { return run.processes().empty(); }));
  EXPECT_EQ(run.output(), "");
  EXPECT_FALSE(run.left_temporary_files());
  EXPECT_FALSE(std::filesystem::exists(witness));
}

TEST_P(Signal, LeavesNothingOfAnExplanation) {
  const auto [number, to_group] = GetParam();
  ASSERT_EQ(prove({down, "--witness", witness}).exit_code, 0);
  const std::string checking = scratch.path("checking");
  const SolverPrelude hanging("echo yes >'" + checking + "'; sleep 600");
  Background run("exec haltcert explain \"$@\"", {down, witness, "--timeout", "600"});
  ASSERT_TRUE(eventually([&] { return !content_of(checking).empty(); })) << run.output();
  kill(to_group ? -run.id() : run.id(), number);
  EXPECT_EQ(run.wait(), -number);
  EXPECT_TRUE(eventually([&] { return run.processes().empty(); }));
  EXPECT_EQ(run.output(), "");
  EXPECT_TRUE(number == SIGKILL || !run.left_temporary_files());
}

INSTANTIATE_TEST_SUITE_P(Prove, Signal,
                         ::testing::Combine(::testing::Values(SIGINT, SIGTERM, SIGKILL),
                                            ::testing::Bool()));

}  // namespace
}  // namespace haltcert::testing
