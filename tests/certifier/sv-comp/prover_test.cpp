// haltcert-validate, with a prover that cannot be believed.
#include <filesystem>

#include "tests/certifier/sv-comp/support.hpp"

namespace haltcert::svcomp::testing {
namespace {

class ValidateWithALiar : public ::testing::Test {
 protected:
  ValidateWithALiar() {
    std::filesystem::copy_file(find_tool("haltcert-validate"), scratch.path("haltcert-validate"));
    std::filesystem::create_symlink(find_tool("lying-prover"), scratch.path("haltcert-svcomp"));
    for (const char* tool : {"haltcert-c", "haltcert-check"}) {
      std::filesystem::create_symlink(find_tool(tool), scratch.path(tool));
    }
    scratch.write("lib.h", "enum { stay = 1 };\n");
    scratch.write("p.c", "#include \"lib.h\"\nint main(void) {\n  while (stay) {}\n}\n");
    scratch.write("w.yml", invariant_set({}));
  }

  ProcessResult offering(const std::string& proof) {
    scratch.write("offer", "format: haltcert-witness\nversion: 1\nvariables: []\n" + proof);
    return run_process({scratch.path("haltcert-validate"), scratch.path("p.c"), "--witness",
                        scratch.path("w.yml"), "--timeout", "600"});
  }

  static constexpr const char* true_proof =
      "verdict: nonterminating\ncutpoints: [start, while_3]\n"
      "trace: [{location: start, values: []}, {location: while_3, values: []}]\n"
      "recurrent-set: {while_3: 'true'}\n";

  Scratch scratch;
};

TEST_F(ValidateWithALiar, TakesNothingButTheCheckersWord) {
  const ProcessResult result =
      offering("verdict: terminating\ncutpoints: [start, while_3]\narguments: []\n");
  EXPECT_EQ(result.exit_code, 3);
  EXPECT_TRUE(says(result.out, {"UNKNOWN\n", "Termination was not proved"}));
  EXPECT_EQ(result.out.find("time limit"), std::string::npos);
  EXPECT_NE(result.err.find("rejected a witness from lying"), std::string::npos);
}

TEST_F(ValidateWithALiar, AcceptsATrueProofFromAnyone) {
  const ProcessResult result = offering(true_proof);
  EXPECT_EQ(result.exit_code, 1);
  EXPECT_TRUE(says(result.out, {"INVALID\n", "does not terminate", "line 3"})) << result.err;
}

TEST_F(ValidateWithALiar, GivesNoAnswerIfTheProgramIsSavedMeanwhile) {
  for (const char* file : {"p.c", "lib.h"}) {
    scratch.write("append-to", scratch.path(file));
    const ProcessResult result = offering(true_proof);
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_EQ(result.out, "");
    EXPECT_NE(result.err.find("changed during this run"), std::string::npos) << result.err;
  }
}

TEST(ValidateExecutable, LinksNoSolver) {
  const std::string validator = find_tool("haltcert-validate");
  const std::string libraries = run_process({"ldd", validator}).out;
  EXPECT_NE(libraries.find("libxml2"), std::string::npos) << libraries;
  EXPECT_EQ(libraries.find("libz3"), std::string::npos) << libraries;
  EXPECT_EQ(read_file(validator).find("Z3_mk_"), std::string::npos);
}

TEST(ValidateWithoutTime, SaysThatTheTimeRanOut) {
  Source source({"p.c", "int main(void) {}"}, Integers::Unbounded);
  const Validation result = validate(source, {{}, InvariantSet{}}, {.deadline = Clock::now()});
  EXPECT_EQ(result.validity, Validity::Unknown);
  EXPECT_TRUE(result.ran_out_of_time);
}

}  // namespace
}  // namespace haltcert::svcomp::testing
