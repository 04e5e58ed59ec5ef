// `haltcert explain`: a witness, checked and then told.
#pragma once

#include <string>
#include <vector>

#include "witness-format/systems/system.hpp"

namespace haltcert {

struct ExplainRequest {
  std::string system;
  std::string witness;
  Integers integers = Integers::Unbounded;
  bool with_page = false;
  std::vector<std::string> solvers;  // As for haltcert-check; cvc5 if there is none.
  double timeout = 0;                // Seconds for the check; 0 leaves the checker's default.
};

struct Explanation {
  std::string text;   // Its first line is the checker's answer.
  std::string page;   // HTML, if it was asked for.
  int exit_code = 0;  // The checker's.
};

// Throws InputError where the checker would exit with 2.
Explanation explain_files(const ExplainRequest& request);

}  // namespace haltcert
