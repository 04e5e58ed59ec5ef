#pragma once

#include "prover/program/program.hpp"

namespace haltcert {

// Chooses cut points, chains the rules between them and slices away what no guard depends on.
Program build_program(const System& system);

}  // namespace haltcert
