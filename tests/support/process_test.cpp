#include "support/process.hpp"

#include <chrono>

#include "tests/support/assertions.hpp"
#include "tests/support/support.hpp"

namespace haltcert::testing {
namespace {

TEST(Processes, PassMoreThanAPipeHolds) {
  const std::string text = repeated("0123456789", 100000);
  EXPECT_TRUE(run_process({"cat"}, text).out == text);
  EXPECT_EQ(run_process({"true"}, text).exit_code, 0);
}

TEST(Processes, ReportHowTheyEnded) {
  const ProcessResult result = run_process({"sh", "-c", "echo out; echo err >&2; exit 7"});
  EXPECT_EQ(result.out + result.err, "out\nerr\n");
  EXPECT_EQ(result.exit_code, 7);
  EXPECT_EQ(run_process({"sh", "-c", "kill -9 $$"}).exit_code, 128 + 9);
  EXPECT_THAT(refusal([] { run_process({"/no/such/tool"}); }), HasSubstr("cannot run /no/such"));
  EXPECT_THAT(refusal([] { find_tool("no-such-tool"); }), HasSubstr("cannot find no-such-tool"));
}

TEST(Processes, EndAtTheDeadline) {
  for (const char* script : {"sleep 1000", "exec >&- 2>&-; sleep 1000"}) {
    const auto deadline = Clock::now() + std::chrono::milliseconds(50);
    EXPECT_TRUE(run_process({"sh", "-c", script}, "", deadline).timed_out) << script;
  }
}

}  // namespace
}  // namespace haltcert::testing
