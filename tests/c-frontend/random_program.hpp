// Random C programs that stop, and whose result does not depend on the compiler.
#pragma once

#include <cstddef>
#include <string>

namespace haltcert::testing {

// The variables g0, g1, ... make up the state.
constexpr std::size_t observed_variables = 12;

// The line of the one statement in `observe`. Compiled with NATIVE defined, it prints the state.
constexpr std::size_t observing_line = 3;

// LONG stands for `long`, so that a 64-bit compiler can play a 32-bit one.
std::string random_program(unsigned seed);

}  // namespace haltcert::testing
