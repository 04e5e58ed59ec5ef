// Systems and witnesses that the tests of texts and of pages share.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "tests/support/support.hpp"

namespace haltcert::testing {

inline constexpr const char* countdown = "start(x) -> loop(x)\nloop(x) -> loop(x - 1) :|: x > 0";

inline constexpr const char* countdown_proof = R"(
verdict: terminating
cutpoints: [start, loop]
arguments:
  - {kind: ranking, within: [loop], functions: {loop: (- x 1)}}
  - {kind: empty, edges: [[loop, loop]]}
)";

inline constexpr const char* long_stem = R"(
start(x) -> count(0)
count(x) -> count(x + 1) :|: x < 1000
count(x) -> spin(x) :|: x >= 1000
spin(x) -> back(x + 1)
back(x) -> spin(x)
back(x) -> stop(x)
)";

inline constexpr const char* long_stem_proof = R"(
verdict: nonterminating
cutpoints: [start, count, spin]
trace:
  - {location: start, values: [7]}
  - {location: count, values: [0]}
  - {repeat: 1000, counter: k, states: [{location: count, values: [k]}]}
  - {location: spin, values: [1000]}
recurrent-set: {spin: (>= x 1000)}
)";

inline std::string witness_with(const std::string& proof, const std::string& variables = "x") {
  return "format: haltcert-witness\nversion: 1\nvariables: [" + variables + "]\n" + proof;
}

inline ::testing::AssertionResult has(const std::string& text, const std::string& part) {
  return ::testing::AssertionResult(text.find(part) != std::string::npos)
         << "looked for: " << part << "\nin: " << text;
}

}  // namespace haltcert::testing
