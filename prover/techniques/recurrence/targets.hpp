// Recurrent sets that walks have found but not reached, as targets for another search.
#pragma once

#include <utility>
#include <vector>

#include "prover/techniques/recurrence/walker.hpp"

namespace haltcert::recurrence {

class Targets {
 public:
  // Lets the walker survey the component that many times more, and takes the shortest cycles.
  Targets(Walker& walker, std::size_t surveys);

  [[nodiscard]] const StateSet& states() const { return states_; }

  // For a path that ends in `states()`.
  [[nodiscard]] Finding witness(const Task& task, const ConcretePath& stem) const;

 private:
  std::vector<std::pair<Recurrence, Term>> goals_;
  StateSet states_;
};

}  // namespace haltcert::recurrence
