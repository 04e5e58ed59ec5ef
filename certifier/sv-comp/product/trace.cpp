#include "certifier/sv-comp/product/trace.hpp"

#include <algorithm>

namespace haltcert::svcomp {

std::size_t location_named(const System& system, const std::string& name) {
  const auto found = std::find_if(system.locations.begin(), system.locations.end(),
                                  [&](const Location& location) { return location.name == name; });
  return static_cast<std::size_t>(found - system.locations.begin());
}

UnrolledTrace unroll(const System& system, const Witness& witness, std::size_t limit) {
  const auto concrete = [&](const TraceState& state, const Integer& turn) {
    ConcreteState result{location_named(system, state.location), {}};
    for (const Term& value : state.values) {
      result.values.push_back(evaluate(value, [&](Variable) { return turn; }));
    }
    return result;
  };
  UnrolledTrace trace;
  for (const TraceEntry& entry : witness.trace) {
    if (const auto* state = std::get_if<TraceState>(&entry)) {
      trace.last = concrete(*state, 0);
      ++trace.length;
      if (trace.first.size() < limit) trace.first.push_back(trace.last);
      continue;
    }
    // The trace already stands in the first state of turn 0.
    const auto& repeat = std::get<Repeat>(entry);
    const std::size_t period = repeat.states.size();
    for (std::size_t i = 1; i <= repeat.turns * period && trace.first.size() < limit; ++i) {
      trace.first.push_back(concrete(repeat.states[i % period], i / period));
    }
    trace.last = concrete(repeat.states.front(), repeat.turns);
    trace.length += repeat.turns * period;
  }
  return trace;
}

}  // namespace haltcert::svcomp
