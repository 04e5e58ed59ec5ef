// What the processes of `prove` say to each other. No message towards the supervisor has a verdict.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "certifier/client/client.hpp"
#include "prover/strategy/search.hpp"
#include "support/worker.hpp"

namespace haltcert::messages {

// The version of the input that the search works on.
struct SystemRead {
  std::vector<IncludedFile> included;
};

struct InputRefused {
  std::string cause;
};

// An included file is no longer what the search works on.
struct InputChanged {};

struct Candidate {
  std::string technique;  // Without control characters, once decoded.
  std::string witness;    // YAML.
  bool is_last = false;   // Its check need not leave time for another.
};

struct Explanation {
  std::string text;
};

// A bug of the prover.
struct Fault {
  std::string description;
};

struct SearchCrashed {
  int exit_code = 0;
};

// The reply to a Candidate, and the only message from the supervisor.
struct Checked {
  CheckStatus status = CheckStatus::Failed;
  std::string output;
};

using Any = std::variant<SystemRead, InputRefused, InputChanged, Candidate, Progress, Explanation,
                         Fault, SearchCrashed, Checked>;

Message encode(const Any& message);

// Whatever `encode` does not give is decoded as a Fault.
Any decode(const Message& fields);

// Sends a candidate and waits for the reply. Nothing if the other side is gone.
std::optional<Checked> ask(Channel& channel, const Candidate& candidate);

}  // namespace haltcert::messages
