// A rule in the making.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "c-frontend/program_map.hpp"

namespace haltcert::c {

// What has happened since the location `from`. Its terms speak of the variables there and of its
// own locals, so they mean nothing in another step.
struct Step {
  std::size_t from = 0;
  std::size_t locals = 0;
  std::vector<Term> guard;
  std::vector<Term> exact;    // Unless these hold, the program may have no such step.
  std::vector<Term> defined;  // Unless these hold, the behaviour is undefined.
  std::map<std::size_t, Term> updates;
  RuleInfo source;

  Term fresh() { return Term::local(locals++); }

  [[nodiscard]] Term read(std::size_t position) const {
    const auto update = updates.find(position);
    return update == updates.end() ? Term::current(position) : update->second;
  }

  void approximate() { exact.push_back(Term::boolean(false)); }
};

// All the ways in which control may have come to a point of the program.
using Flow = std::vector<Step>;

inline void append(Flow& flow, Flow more) {
  for (Step& step : more) flow.push_back(std::move(step));
}

}  // namespace haltcert::c
