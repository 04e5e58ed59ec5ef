// How answers and options are spelt on the command line and in results.
#pragma once

#include <map>
#include <stdexcept>
#include <string>

#include "prover/commands/driver/prove.hpp"

namespace haltcert {

template <typename Value>
using Spellings = std::map<std::string, Value>;

inline Spellings<Answer> answer_names() {
  return {{"YES", Answer::Yes}, {"NO", Answer::No}, {"MAYBE", Answer::Maybe}};
}

inline Spellings<Engine> engine_names() {
  return {{"auto", Engine::Auto},
          {"itptig+", Engine::ItpTigPlus},
          {"itptig", Engine::ItpTig},
          {"sna", Engine::Sna}};
}

inline Spellings<SafetyEngineKind> safety_names() {
  return {{"pdr", SafetyEngineKind::Pdr}, {"tpa", SafetyEngineKind::Tpa}};
}

inline Spellings<Integers> data_model_names() {
  return {{"unbounded", Integers::Unbounded}, {"ILP32", Integers::Ilp32}, {"LP64", Integers::Lp64}};
}

template <typename Value>
std::string spelling(const Spellings<Value>& names, Value value) {
  for (const auto& [name, named] : names) {
    if (named == value) return name;
  }
  throw std::logic_error("a value has no name");
}

}  // namespace haltcert
