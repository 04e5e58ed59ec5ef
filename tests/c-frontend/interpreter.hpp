// Runs systems on concrete values.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "witness-format/systems/system.hpp"

namespace haltcert::testing {

struct State {
  std::size_t location = 0;
  std::vector<Integer> values;
  bool is_exact = true;  // So was every step that led here.
};

State first_state(const System& system);

// Each local tries each of `choices`.
std::vector<State> successors(const System& system, const State& state,
                              const std::vector<int>& choices);

const Integer& value_of(const System& system, const State& state, const std::string& variable);

}  // namespace haltcert::testing
