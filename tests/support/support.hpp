// What tests of several parts need.
#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"
#include "support/process.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::testing {

// A path inside the source tree.
std::string source_path(const std::string& relative);

// Runs one of our executables, named by the first word.
ProcessResult run_tool(std::vector<std::string> command, const std::string& input = {});

std::string first_line(const std::string& text);

// A directory for one test.
class Scratch {
 public:
  [[nodiscard]] std::string path(const std::string& name) const;
  // Writes the file and gives its path.
  std::string write(const std::string& name, const std::string& content);

 private:
  TemporaryDirectory directory_;
};

// A .koat file with these rules, which starts at the location `start`.
std::string koat(const std::string& rules);

// What haltcert-check says about a witness for the text of a system: "VALID", or else all of its
// output and the witness.
std::string check(const std::string& system_text, const Witness& witness);

}  // namespace haltcert::testing
