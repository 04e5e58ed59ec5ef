// The techniques that share the time once the cheap arguments are used up.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "prover/program/technique.hpp"
#include "prover/strategy/search.hpp"

namespace haltcert {

struct Technique {
  std::string name;
  double share = 1;  // Of the time, relative to the others.
  std::function<Finding(const Task&)> run;
  bool proves_termination = true;
  bool uses_node_invariants = true;  // Or else its own invariant is all that its proof needs.
};

// Runs the technique. One that gives up has found nothing.
Finding attempt(const Technique& technique, const Task& task);

// In the order in which they get their first slice.
std::vector<Technique> techniques_for(const SearchOptions& options);

}  // namespace haltcert
