// `haltcert explain`: a witness, checked and then told.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "witness-format/system.hpp"

namespace haltcert {

struct ExplainRequest {
  std::string system;
  std::string witness;
  std::string html;                          // Where the page goes; empty for none.
  std::optional<Integers> integers;          // If absent, as the witness says.
  std::vector<std::string> checker_options;  // Passed on to haltcert-check.
};

struct Explanation {
  std::string text;   // Its first line is the checker's answer.
  int exit_code = 0;  // The checker's.
};

// Throws InputError where the checker would exit with 2, or if the page cannot be written.
Explanation explain_files(const ExplainRequest& request);

}  // namespace haltcert
