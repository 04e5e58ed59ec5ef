// The prover's end of certifier/sv-comp/validate/protocol.hpp.
#pragma once

namespace haltcert::svcomp {

// Reads one request from the socket on standard input, and offers witnesses until it has nothing
// left to try or is stopped. Gives the exit code.
int serve_validator();

}  // namespace haltcert::svcomp
