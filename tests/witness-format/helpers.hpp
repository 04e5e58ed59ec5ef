// What the tests of the readers share.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "support/error.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

// Pairs of an input and what it should give.
using Table = std::vector<std::pair<std::string, std::string>>;

inline std::string sample(const std::string& name) {
  return read_file(source_path("tests/witness-format/samples/" + name));
}

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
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

// The message of the InputError that `action` throws.
template <typename Action>
std::string refusal(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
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
