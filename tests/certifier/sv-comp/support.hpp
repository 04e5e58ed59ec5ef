// Short ways to write SV-COMP witnesses and have them judged.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "certifier/sv-comp/validate/validate.hpp"
#include "tests/support/support.hpp"

namespace haltcert::svcomp::testing {

using haltcert::testing::Scratch;

std::string claim(const std::string& type, int line, const std::string& value, int column = 0);
std::string invariant_set(const std::vector<std::string>& claims);

std::string waypoint(const std::string& action, const std::string& type, int line,
                     const std::string& value, int column = 0);
// Each waypoint but an `avoid` ends a segment.
std::string violation_sequence(const std::vector<std::string>& waypoints);

// `data` is such as "startline=3|control=condition-true".
std::string node(const std::string& id, const std::string& data = {});
std::string edge(const std::string& source, const std::string& target, const std::string& data);
std::string graphml(const std::vector<std::string>& elements);

ValidateOptions patiently();

// The answer, a line break and the reason. Each certificate is checked once more on the way.
std::string judged(const std::string& program, const std::string& witness,
                   Integers integers = Integers::Unbounded,
                   const ValidateOptions& options = patiently());

// The message of the InputError that judging throws.
std::string refusal(const std::string& program, const std::string& witness);

// Whether `text` holds all the parts, the first one at its start.
::testing::AssertionResult says(const std::string& text, const std::vector<std::string>& parts);

}  // namespace haltcert::svcomp::testing
