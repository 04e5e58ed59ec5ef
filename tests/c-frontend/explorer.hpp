// Small C programs, and what all their runs come to.
#pragma once

#include <string>
#include <vector>

#include "witness-format/systems/system.hpp"

namespace haltcert::testing {

// On one line, so that a test's text starts on line 2.
inline const std::string prelude =
    "extern int __VERIFIER_nondet_int(void); extern void __VERIFIER_assume(int); long long r;\n";

std::string in_main(const std::string& body);

// The final values of r, and "loops", of all runs in which arbitrary values are among `choices`.
// Those that only inexact runs have end in "?".
std::string outcomes(System system, std::vector<int> choices);

// These two put the prelude before the program.
std::string outcomes(const std::string& program, Integers integers = Integers::Unbounded,
                     const std::vector<int>& choices = {-1, 0, 1});
std::string of_main(const std::string& body, Integers integers = Integers::Unbounded);

}  // namespace haltcert::testing
