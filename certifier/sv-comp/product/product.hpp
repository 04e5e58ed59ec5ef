// The program in lockstep with an automaton that watches its steps.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "certifier/sv-comp/product/source.hpp"

namespace haltcert::svcomp {

// A location of the program and a state of the automaton.
struct Place {
  std::size_t location = 0;
  std::size_t state = 0;
  auto operator<=>(const Place&) const = default;
};

// `rule` is over the variables of the product; its `from` and `to` are not used.
struct Move {
  Place target;
  Rule rule;
  bool is_marked = false;  // It is one of the steps that the question is about.
};

struct Product {
  System system;
  std::vector<Place> places;  // Parallel to system.locations.
  std::vector<bool> marked;   // Parallel to system.rules.
  // The witness can also be read so that more runs fit it. A note of the source says how.
  bool may_miss_runs = false;
  bool may_add_runs = false;  // Likewise, so that fewer do.
};

// Runs begin at the program's start in `state`. The product has the program's variables and then
// `extra_variables`, all arbitrary at first. It leaves out whatever leads to no marked move.
// Throws InputError if it grows too large.
Product build_product(const Source& source, std::size_t state,
                      const std::vector<std::string>& extra_variables,
                      const std::function<std::vector<Move>(const Place&)>& moves_from);

// Appends a name, changed if need be so that the names stay distinct.
void add_variable(System& system, std::string name);

}  // namespace haltcert::svcomp
