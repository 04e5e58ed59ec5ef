// The search for a witness, as the driver sees it.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "prover/program/engines.hpp"
#include "witness-format/systems/system.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert {

struct SearchOptions {
  Engine engine = Engine::Auto;
  SafetyEngineKind safety = SafetyEngineKind::Pdr;
  std::size_t jobs = 1;
  bool verbose = false;
};

// Loop heads, by name. No checker has seen the arguments behind `argued`.
struct Progress {
  std::vector<std::string> argued;
  std::vector<std::string> open;
};

struct SearchListener {
  // Has the witness checked. The search ends if it is accepted, and goes on otherwise.
  std::function<bool(const Witness& witness, const std::string& technique)> offer;
  // The same for a witness after which the search ends in any case, so that its check need not
  // leave time for another.
  std::function<void(const Witness& witness, const std::string& technique)> offer_last;
  std::function<void(const Progress& progress)> progress;
  // A technique crashed or threw; the others go on.
  std::function<void(const std::string& message)> fault;
};

// Returns when a witness is accepted or all techniques have given up, which may be never: call it
// in a process that can be killed. It forks, and its children die with it. At most `jobs`
// processes are busy at a time, and none while `offer` runs if `jobs` is 1.
void search(const System& system, const SearchOptions& options, const SearchListener& listener);

}  // namespace haltcert
