// What a run does on its way to the recurrent set.
#pragma once

#include <string>
#include <vector>

#include "certifier/sv-comp/product/source.hpp"
#include "witness-format/witness/witness.hpp"

namespace haltcert::svcomp {

// A branching, or an input with its value.
struct StemEvent {
  const SourceEvent* event;
  std::string result;  // Such as "\result == 5".
};

struct Stem {
  std::vector<StemEvent> events;
  bool is_whole = true;  // A long trace is cut off; validators must then find the rest.
};

// Retraces the witness's trace through the program's rules.
Stem stem_of(const Source& source, const Witness& witness);

}  // namespace haltcert::svcomp
