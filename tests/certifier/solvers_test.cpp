#include <gtest/gtest.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <thread>

#include "tests/certifier/fixtures.hpp"

namespace haltcert::testing {
namespace {

namespace fs = std::filesystem;

const std::string good = "limited-refill.lexicographic.yaml";
const std::string bad = "seesaw.rank-increases.yaml";

// A shell script called cvc5, which a check can use by its path or find on PATH.
class MockSolver {
 public:
  explicit MockSolver(const std::string& script)
      : path_(scratch_.write("cvc5", "#!/bin/sh\n" + script + "\n")) {
    fs::permissions(path_, fs::perms::owner_all);
  }

  [[nodiscard]] const std::string& path() const { return path_; }

  [[nodiscard]] ProcessResult check(const std::string& witness,
                                    const std::vector<std::string>& options) const {
    std::vector<std::string> command{"env",
                                     "PATH=" + scratch_.path("") + ":" + std::getenv("PATH"),
                                     "TMPDIR=" + scratch_.path(""),
                                     find_tool("haltcert-check"),
                                     sample(witness.substr(0, witness.find('.')) + ".ari"),
                                     sample(witness)};
    command.insert(command.end(), options.begin(), options.end());
    return run_process(command);
  }

 private:
  Scratch scratch_;
  std::string path_;
};

// Runs shell commands at each check-sat and get-value, and echoes as a solver does.
std::string answering(const std::string& check_sat, const std::string& get_value = ":") {
  return "while read -r line; do case $line in\n'(check-sat)') " + check_sat +
         ";;\n'(get-value'*) " + get_value + ";;\n'(echo'*) echo end-of-query;;\nesac; done";
}

void expect_unknown(const std::string& script, const std::string& timeout = "600") {
  const MockSolver mock(script);
  for (const std::string& solver : {std::string("cvc5"), mock.path()}) {
    // All obligations of the second are true by syntax.
    for (const std::string& witness : {good, std::string("ping-pong.one-cutpoint.yaml")}) {
      const ProcessResult result = mock.check(witness, {"--solver", solver, "--timeout", timeout});
      EXPECT_EQ(result.exit_code, 3) << script << "\n" << result.out << result.err;
      EXPECT_EQ(first_line(result.out), "UNKNOWN");
    }
  }
}

TEST(BrokenSolver, IsWellMocked) {
  EXPECT_EQ(MockSolver(answering("echo unsat")).check(good, {"--timeout", "600"}).exit_code, 0);
}

TEST(BrokenSolver, IsMissing) {
  const ProcessResult result = MockSolver("").check(good, {"--solver", "/no/such/solver"});
  EXPECT_EQ(result.exit_code, 2);
  EXPECT_EQ(result.out, "");
  EXPECT_TRUE(contains(result.err, "cannot run /no/such/solver")) << result.err;
}

TEST(BrokenSolver, Crashes) {
  expect_unknown("exit 0");
  expect_unknown("kill -KILL $$");
  expect_unknown(answering("kill -KILL $$"));
}

TEST(BrokenSolver, Hangs) {
  expect_unknown("exec sleep 1000", "0.2");
  expect_unknown(answering("echo unsat; sleep 1000"), "0.2");
}

TEST(BrokenSolver, ComplainsAndThenSaysUnsat) {
  expect_unknown(answering("echo '(error \"no such symbol\")'; echo unsat"));
  expect_unknown(answering("echo error >&2; echo unsat"));
  expect_unknown(answering("echo unsat; echo '(error \"late\")'"));
}

TEST(BrokenSolver, SaysSomethingElse) {
  for (const std::string answer : {"unknown", "unsatisfied", "'(unsat)'", "unsat unsat", ""}) {
    expect_unknown(answering("echo " + answer));
  }
}

TEST(BrokenSolver, StopsHalfWay) {
  expect_unknown("echo unsat");
  expect_unknown(answering("echo unsat; exit"));
  expect_unknown(answering("printf uns; exit"));
  const MockSolver tires(answering("[ -z \"$asked\" ] || exit; asked=1; echo unsat"));
  EXPECT_EQ(tires.check(good, {"--timeout", "600"}).exit_code, 3);
}

TEST(BrokenSolver, CannotRefuteWithoutValues) {
  expect_unknown(answering("echo sat"));
  const MockSolver zeros(answering(
      "echo sat",
      R"sh(echo "$line" | sed 's/get-value//; s/[xy][0-9]/& 0/g; s/u[0-9]/& false/g')sh"));
  const ProcessResult result = zeros.check(good, {"--timeout", "600", "--json"});
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_TRUE(contains(result.out, "exact evaluation does not confirm its model")) << result.out;
}

TEST(BrokenSolver, DoesNotHideALaterRefutation) {
  const MockSolver hangs_once("mkdir \"$0.once\" 2>/dev/null && exec sleep 1000\nexec " +
                              find_tool("cvc5") + " \"$@\"");
  EXPECT_EQ(hangs_once.check(bad, {"--timeout", "600"}).exit_code, 1);
}

TEST(Solver, DecidesAsMuchAfterAReset) {
  certifier::Solver solver("cvc5");
  // For each x > 1 there is a u > 1 whose square is above x.
  const Term x = Term::current(0);
  const Term u = Term::local(0);
  const auto above = [](const Term& left, const Term& right) {
    return Term::apply(Op::Gt, {left, right});
  };
  const certifier::Query query = certifier::query_of(
      {.premise = above(x, Term::numeral(1)),
       .conclusion =
           conjunction({above(Term::apply(Op::Mul, {u, u}), x), above(u, Term::numeral(1))}),
       .existential = true});
  const Clock::time_point deadline = Clock::now() + std::chrono::minutes(2);
  EXPECT_EQ(solver.check(certifier::query_of({}), {}, deadline).answer, "unsat");
  EXPECT_EQ(solver.check(query, {}, deadline).answer, "unsat");
}

bool is_running(const std::string& pid) {
  std::string status;
  std::getline(std::ifstream("/proc/" + pid + "/stat"), status);
  return !status.empty() && !contains(status, ") Z ");
}

TEST(Solver, DiesWithTheChecker) {
  const MockSolver mock("echo $$ >\"$0.pid\"; kill -KILL $PPID; exec sleep 100000");
  EXPECT_EQ(mock.check(good, {"--timeout", "600"}).exit_code, 128 + SIGKILL);
  const std::string pid = first_line(read_file(mock.path() + ".pid"));
  const Clock::time_point deadline = Clock::now() + std::chrono::minutes(2);
  while (is_running(pid) && Clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  EXPECT_FALSE(is_running(pid));
}

TEST(CrossCheck, NeedsEverySolver) {
  const MockSolver mock(answering("echo unknown"));
  const std::vector<std::string> real{
      "--timeout", "600", "--solver", "z3", "--solver", find_tool("cvc5") + " --lang 'smt2'"};
  EXPECT_EQ(mock.check(good, real).exit_code, 0);
  EXPECT_EQ(mock.check(bad, real).exit_code, 1);
  EXPECT_EQ(mock.check(good, {"--timeout", "600", "--solver", "z3", "--solver", "cvc5"}).exit_code,
            3);
}

TEST(CrossCheck, SavesTheQueryOfADisagreement) {
  for (const auto& [lie, witness] : {std::pair{"sat", good}, std::pair{"unsat", bad}}) {
    const MockSolver liar(answering(std::string("echo ") + lie));
    const ProcessResult result =
        liar.check(witness, {"--timeout", "600", "--solver", "z3", "--solver", liar.path()});
    EXPECT_EQ(result.exit_code, 3);
    EXPECT_TRUE(contains(result.out, "solver disagreement: z3: ")) << result.out;
    const std::string mark = "saved as ";
    ASSERT_TRUE(contains(result.out, mark));
    const std::string file = first_line(result.out.substr(result.out.find(mark) + mark.size()));
    EXPECT_EQ(run_process({"z3", file}).out, witness == good ? "unsat\n" : "sat\n");
  }
}

TEST(CrossCheck, NotesThatTheProducerChecksItself) {
  const std::string system = read_file(sample("limited-refill.ari"));
  const std::string witness =
      read_file(sample(good)) + "producer: {name: haltcert, version: 1, solver: z3 4.8.12}\n";
  const auto noted = [&](const std::vector<std::string>& options) {
    const ProcessResult result = check_texts(system, witness, options);
    EXPECT_EQ(result.exit_code, 0) << result.err;
    return contains(result.out, "not independent");
  };
  EXPECT_TRUE(noted({"--solver", "z3"}));
  EXPECT_FALSE(noted({}));
  EXPECT_FALSE(noted({"--solver", "z3", "--solver", "cvc5"}));
}

}  // namespace
}  // namespace haltcert::testing
