// An answer's streams hold the answer, however few descriptors there are.
#include <gtest/gtest.h>

#include "tests/prover/commands/driver/processes.hpp"
#include "tests/system/fixtures.hpp"

namespace haltcert::testing {
namespace {

TEST(Streams, OfTheCheckerAreNotASolversWhenDescriptorsRunOut) {
  for (int most = 3; most < 20; ++most) {
    const std::string script =
        "ulimit -n " + std::to_string(most) + "; exec \"$0\" \"$1.ari\" \"$1.witness.yaml\"";
    const ProcessResult result =
        run_process({"sh", "-c", script, find_tool("haltcert-check"), source_path("examples/gcd")});
    EXPECT_FALSE(has(result.out, "unsat")) << most;
    EXPECT_EQ(result.exit_code == 0, result.out.starts_with("VALID\n")) << most;
  }
}

TEST(Streams, ThatAreClosedAreNotTakenByFiles) {
  const Scratch scratch;
  const ProcessResult result =
      run_process({"sh", "-c", R"(exec "$0" batch "$1" --out "$2" --timeout 600 <&- 2>&-)",
                   find_tool("haltcert"), source_path("examples/gcd.ari"), scratch.path("out")});
  EXPECT_PRED2(has, result.out, "1 YES");
  EXPECT_EQ(content_of(scratch.path("out/.lock")), "");
}

}  // namespace
}  // namespace haltcert::testing
