// Each example gets the verdict that its first line states, with a witness that the checker
// accepts.
#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/support.hpp"

namespace haltcert::testing {
namespace {

TEST(CExamples, GetTheirVerdicts) {
  Scratch scratch;
  const std::string witness = scratch.path("witness.yaml");
  int examples = 0;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("examples/c"))) {
    if (entry.path().extension() != ".c") continue;
    ++examples;
    const std::string path = entry.path();
    const std::string comment = first_line(read_file(path));
    const ProcessResult proved =
        run_tool({"haltcert", "prove", path, "--timeout", "120", "--witness", witness});
    EXPECT_TRUE(comment.starts_with("// " + first_line(proved.out) + ".")) << path << proved.out;
    EXPECT_EQ(first_line(run_tool({"haltcert-check", path, witness}).out), "VALID") << path;
  }
  EXPECT_GT(examples, 0);
}

}  // namespace
}  // namespace haltcert::testing
