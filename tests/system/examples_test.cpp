// Every example is proved, and every witness that is stored with one is checked.
#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "tests/support/support.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert::testing {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view witness_ending = ".witness.yaml";

bool is_system(const fs::path& path) {
  const std::string extension = path.extension();
  return extension == ".ari" || extension == ".koat" || extension == ".smt2" || extension == ".c";
}

// Paths from examples/.
std::vector<std::string> examples(bool (*wanted)(const fs::path&)) {
  std::vector<std::string> found;
  const fs::path root = source_path("examples");
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root)) {
    if (wanted(entry.path())) found.push_back(entry.path().lexically_relative(root));
  }
  std::sort(found.begin(), found.end());
  return found;
}

std::string example_name(const ::testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  const auto is_odd = [](unsigned char letter) { return std::isalnum(letter) == 0; };
  std::replace_if(name.begin(), name.end(), is_odd, '_');
  return name;
}

// Runs a command under the data model for which the stored witness was made.
ProcessResult run_as_for(const fs::path& stored, std::vector<std::string> command) {
  const auto integers = fs::exists(stored) ? load_witness(stored).integers : std::nullopt;
  if (integers && integers != Integers::Unbounded) {
    command.insert(command.end(), {"--data-model", integers == Integers::Ilp32 ? "ILP32" : "LP64"});
  }
  command.insert(command.end(), {"--timeout", "300"});
  return run_tool(command);
}

class Example : public ::testing::TestWithParam<std::string> {};

TEST_P(Example, IsProved) {
  const fs::path system = source_path("examples/" + GetParam());
  const fs::path stored = fs::path(system).replace_extension(witness_ending);
  const Scratch scratch;
  const std::string fresh = scratch.path("witness.yaml");
  const ProcessResult proof = run_as_for(stored, {"haltcert", "prove", system, "--witness", fresh});
  ASSERT_EQ(proof.exit_code, 0) << proof.out << proof.err;
  EXPECT_EQ(proof.err, "");
  const Verdict verdict = load_witness(fs::exists(stored) ? stored.string() : fresh).verdict;
  EXPECT_EQ(first_line(proof.out), verdict == Verdict::Terminating ? "YES" : "NO");
  EXPECT_EQ(first_line(run_as_for(stored, {"haltcert-check", system, fresh}).out), "VALID");
}

INSTANTIATE_TEST_SUITE_P(Examples, Example, ::testing::ValuesIn(examples(is_system)), example_name);

bool is_witness(const fs::path& path) {
  return path.string().ends_with(witness_ending);
}

class StoredWitness : public ::testing::TestWithParam<std::string> {};

TEST_P(StoredWitness, IsValid) {
  const fs::path witness = source_path("examples/" + GetParam());
  std::size_t systems = 0;
  for (const fs::directory_entry& entry : fs::directory_iterator(witness.parent_path())) {
    if (!is_system(entry.path()) || entry.path().stem() != witness.stem().stem()) continue;
    ++systems;
    const ProcessResult result = run_as_for(witness, {"haltcert-check", entry.path(), witness});
    EXPECT_EQ(result.exit_code, 0) << result.out << result.err;
  }
  EXPECT_GT(systems, 0U) << "no system of the same name stands beside it";
}

INSTANTIATE_TEST_SUITE_P(Examples, StoredWitness, ::testing::ValuesIn(examples(is_witness)),
                         example_name);

}  // namespace
}  // namespace haltcert::testing
