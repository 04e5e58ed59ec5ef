// What the tests of the readers share.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "tests/support/assertions.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {

// Pairs of an input and what it should give.
using Table = std::vector<std::pair<std::string, std::string>>;

inline std::string sample(const std::string& name) {
  return read_file(source_path("tests/witness-format/samples/" + name));
}

inline std::string replaced(std::string text, const std::string& old, const std::string& fresh) {
  return text.replace(text.find(old), old.size(), fresh);
}

// With x0, x1, ... for arguments, l0, ... for locals and b0, ... for bound variables.
inline std::string shown(const Term& term) {
  return to_text(term, [](Variable variable) {
    return std::string("xnlb").at(static_cast<std::size_t>(variable.role)) +
           std::to_string(variable.index);
  });
}

inline std::string refusal_of(const std::string& text, const std::string& name) {
  return refusal([&] { parse_system(text, name); });
}

// One line of declarations, with f of two arguments as the start, and then the rules.
inline std::string ari(const std::string& rules) {
  return "(format LCTRS) (theory Ints) (fun f (-> Int Int Int)) (fun done Int) (entrypoint f)\n" +
         rules;
}

}  // namespace haltcert::testing
