// The trace of a non-termination witness of our own, state by state.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "witness-format/witness/witness.hpp"

namespace haltcert::svcomp {

struct ConcreteState {
  std::size_t location = 0;
  std::vector<Integer> values;
};

struct UnrolledTrace {
  std::vector<ConcreteState> first;  // Up to the limit.
  ConcreteState last;
  Integer length;
};

// `witness` is a checked one for `system`.
UnrolledTrace unroll(const System& system, const Witness& witness, std::size_t limit);

std::size_t location_named(const System& system, const std::string& name);

}  // namespace haltcert::svcomp
