// The part of `prove` that runs under the limits: reading, searching and checking.
#pragma once

#include <string>

#include "prover/commands/driver/child.hpp"
#include "prover/commands/driver/prove.hpp"
#include "support/process.hpp"

namespace haltcert {

// The first field of each message from an attempt; the comments give the other fields. It reports
// as it goes, since it may be killed at any time.
namespace news {
constexpr const char* refused = "refused";          // What is wrong with the input.
constexpr const char* argued = "argued";            // Loop heads.
constexpr const char* open = "open";                // Loop heads.
constexpr const char* checking = "checking";        // None.
constexpr const char* checked = "checked";          // The seconds that it took.
constexpr const char* undecided = "undecided";      // The technique.
constexpr const char* fault = "fault";              // What went wrong.
constexpr const char* certified = "certified";      // YES or NO, the technique, the witness.
constexpr const char* explanation = "explanation";  // The text.
}  // namespace news

void attempt_proof(const Search& searcher, const std::string& path, const ProveOptions& options,
                   const ProveHooks& hooks, Clock::time_point deadline, const SendMessage& send);

}  // namespace haltcert
