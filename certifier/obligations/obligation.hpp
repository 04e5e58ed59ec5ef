// What must be proved for a witness to be valid. docs/witness.md states each obligation.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "witness-format/systems/system.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::certifier {

// A state that an obligation speaks of, for showing a counterexample.
struct State {
  std::size_t location = 0;
  std::vector<Term> values;
};

// The claim that `premise => conclusion` holds for all values of the variables.
struct Obligation {
  std::string name;
  std::string statement;  // The claim in words.
  std::vector<std::string> locations;
  std::size_t argument = 0;  // Counted from 1; 0 outside the arguments.
  Term premise;
  Term conclusion;
  // The conclusion need hold only for some values of its Local variables. The premise has none.
  bool existential = false;
  std::vector<State> states;
  std::string counter;  // In a repeat: the name of Current variable 0.
  // A rule of form needs no solver: it is listed only if it is broken, and this says how.
  std::string fault;
};

// Throws MalformedWitness if the witness names what the system lacks.
std::vector<Obligation> obligations_of(const System& system, const Witness& witness);

Obligation broken_rule(std::string name, std::vector<std::string> locations, std::string fault);

// Such as "closure at loop -> loop (argument 2)".
std::string title_of(const Obligation& obligation);

std::string joined(const std::vector<std::string>& parts, const std::string& separator);

}  // namespace haltcert::certifier
