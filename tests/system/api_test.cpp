#include <gtest/gtest.h>

#include <future>
#include <haltcert/haltcert.hpp>

#include "support/files.hpp"
#include "support/process.hpp"
#include "tests/system/fixtures.hpp"

namespace haltcert::testing {
namespace {

class Api : public ::testing::Test {
 protected:
  std::string file(const std::string& name, const std::string& text) {
    std::string path = directory_.path() + "/" + name;
    write_file(path, text);
    return path;
  }

  ProveOptions patient{.timeout = 120};

 private:
  TemporaryDirectory directory_;
};

TEST_F(Api, ReadsASystem) {
  const System system = read_system(file("down.ari", stopping()));
  EXPECT_EQ(system.variables, std::vector<std::string>{"x"});
  EXPECT_EQ(system.locations, std::vector<std::string>{"f"});
  EXPECT_EQ(system.start, "f");
  EXPECT_EQ(system.rules, 1U);
  EXPECT_EQ(system.sha256, sha256_hex(stopping()));
}

TEST_F(Api, ProvesAndChecksFromSeveralThreads) {
  const System down = read_system(file("down.ari", stopping()));
  const System up = read_system(file("up.ari", endless()));
  std::future<Proof> later = std::async(std::launch::async, [&] { return prove(up, patient); });
  const Proof yes = prove(down, patient);
  const Proof no = later.get();
  EXPECT_EQ(yes.verdict, Verdict::Yes);
  EXPECT_EQ(no.verdict, Verdict::No);
  const std::string statement = "\nverdict: terminating\nreading: mathematical\nsha256: ";
  EXPECT_PRED2(has, yes.explanation, statement + down.sha256);
  EXPECT_PRED2(has, check(down, yes.witness).report, statement + down.sha256);
  EXPECT_EQ(check(down, yes.witness).validity, Validity::Valid);
  EXPECT_EQ(check(up, no.witness, {.solvers = {"cvc5", "z3"}}).validity, Validity::Valid);
  EXPECT_EQ(check(up, yes.witness).validity, Validity::Invalid);
  EXPECT_EQ(check(down, yes.witness, {.solvers = {"false"}}).validity, Validity::Unknown);
}

TEST_F(Api, KeepsTheDataModel) {
  const System system = read_system(file("size.c", stopping_only_in_ilp32), DataModel::Ilp32);
  const Proof proof = prove(system, patient);
  EXPECT_EQ(proof.verdict, Verdict::Yes);
  EXPECT_EQ(check(system, proof.witness).validity, Validity::Valid);
  EXPECT_EQ(check(read_system(system.path, DataModel::Lp64), proof.witness).validity,
            Validity::Invalid);
}

TEST_F(Api, ALimitGivesMaybe) {
  const Proof proof = prove(read_system(file("down.ari", stopping())), {.timeout = 1e-9});
  EXPECT_EQ(proof.verdict, Verdict::Maybe);
  EXPECT_PRED2(has, proof.reason, "time limit");
}

TEST_F(Api, BadInputThrows) {
  const System system = read_system(file("down.ari", stopping()));
  EXPECT_THROW(read_system(file("bad.ari", "(format")), Error);
  EXPECT_THROW(read_system(""), Error);
  EXPECT_THROW(prove(system, {.engine = "magic"}), Error);
  EXPECT_THROW(check(system, "no witness"), Error);
}

TEST_F(Api, TheExampleRuns) {
  const ProcessResult result =
      run_process({find_tool("prove-and-check"), file("up.ari", endless())});
  EXPECT_EQ(result.exit_code, 0) << result.err;
  EXPECT_TRUE(result.out.starts_with("NO\n")) << result.out;
  EXPECT_PRED2(has, result.out, "\nVALID\n");
}

}  // namespace
}  // namespace haltcert::testing
