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

using Story = std::vector<Paragraph>;

// The witness need not fit the system: an invalid one is told as it stands.
Story tell_termination(const System& system, const Witness& witness);
Story tell_endless_run(const System& system, const Witness& witness);

inline Story tell(const System& system, const Witness& witness) {
  return witness.verdict == Verdict::Terminating ? tell_termination(system, witness)
                                                 : tell_endless_run(system, witness);
}

// Plain text for a terminal.
std::string as_text(const Story& story);

}  // namespace haltcert::explain
