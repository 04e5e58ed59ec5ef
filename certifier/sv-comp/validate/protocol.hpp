// The messages between haltcert-validate and the prover, `haltcert-svcomp search`, whose standard
// input is a socket. They pass between executables of one build, and nothing that the prover says
// is believed.
#pragma once

#include <cstddef>

namespace haltcert::svcomp::protocol {

constexpr const char* tool = "haltcert-svcomp";
constexpr const char* command = "search";

// The fields of the first message, which goes to the prover. `hints` is a native witness with cut
// points and guessed invariants, or empty. `verbose` is empty for no.
enum Field : std::size_t { name, bytes, data_model, method, hints, jobs, verbose, fields };

// The methods.
constexpr const char* general = "general";
constexpr const char* induction = "induction";  // These two are for the claims of a witness.
constexpr const char* safety = "safety";

// From the prover, which exits when it has nothing left to try.
constexpr const char* candidate = "candidate";  // Then the technique and a native witness.
constexpr const char* fault = "fault";          // Then what went wrong.

// The reply to a candidate. Once one is confirmed, the prover is stopped instead.
constexpr const char* not_confirmed = "not-confirmed";

}  // namespace haltcert::svcomp::protocol
