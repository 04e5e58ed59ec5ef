#include <gtest/gtest.h>

#include "tests/certifier/fixtures.hpp"

namespace haltcert::testing {
namespace {

TEST(Trust, TrustedCodeIncludesNothingOfTheProver) {
  const auto search = [](const std::string& folder) {
    return run_process(
        {"grep", "-rEl", "# *include *[<\"](\\.\\./|prover/|haltcert/|z3)", source_path(folder)});
  };
  for (const char* folder : {"support", "certifier", "witness-format", "c-frontend"}) {
    const ProcessResult result = search(folder);
    EXPECT_EQ(result.exit_code, 1) << result.out << result.err;
  }
  EXPECT_EQ(search("prover").exit_code, 0);
}

TEST(Trust, TheCheckerLinksNoSolver) {
  const std::string checker = find_tool("haltcert-check");
  const std::string libraries = run_process({"ldd", checker}).out;
  EXPECT_TRUE(contains(libraries, "libc.so")) << libraries;
  for (const char* library : {"libz3", "libcvc5", "libclang-"}) {
    EXPECT_FALSE(contains(libraries, library)) << libraries;
  }
  EXPECT_FALSE(contains(read_file(checker), "Z3_mk_"));
}

}  // namespace
}  // namespace haltcert::testing
