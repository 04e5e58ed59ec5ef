// The argument of a witness in words, before it is laid out as text or as a page.
#pragma once

#include <string>
#include <vector>

#include "witness-format/systems/system.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::explain {

struct Fact {
  std::string label;  // Where or when it holds; may be empty.
  std::string formula;
};

struct Paragraph {
  std::string sentence;
  std::vector<Fact> facts;
  std::string origin;  // The witness's arguments that it tells, such as "arguments 1, 2".
};

using Description = std::vector<Paragraph>;

// With the system's names for the variables. The witness need not fit the system: an invalid one
// is described as it stands.
Description describe(const System& system, const Witness& witness);

// Its two cases, with the witness's names.
Description describe_termination(const System& system, const Witness& witness);
Description describe_nontermination(const System& system, const Witness& witness);

// Plain text for a terminal.
std::string as_text(const Description& description);

}  // namespace haltcert::explain
