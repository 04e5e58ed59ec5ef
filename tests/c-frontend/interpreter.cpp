#include "tests/c-frontend/interpreter.hpp"

#include <algorithm>

namespace haltcert::testing {
namespace {

// Counts through all ways to choose; false after the last.
bool advance(std::vector<std::size_t>& digits, std::size_t base) {
  for (std::size_t& digit : digits) {
    if (++digit < base) return true;
    digit = 0;
  }
  return false;
}

}  // namespace

State first_state(const System& system) {
  // Not 0, so that a missing initialisation shows.
  return {system.start, std::vector<Integer>(system.locations[system.start].arity, 77)};
}

std::vector<State> successors(const System& system, const State& state,
                              const std::vector<int>& choices) {
  std::vector<State> found;
  for (const Rule& rule : system.rules) {
    if (rule.from != state.location) continue;
    std::vector<std::size_t> chosen(rule.locals.size());
    const auto value = [&](const Term& term) {
      return evaluate(term, [&](Variable variable) {
        return variable.role == Role::Local ? Integer(choices[chosen[variable.index]])
                                            : state.values[variable.index];
      });
    };
    do {
      if (value(rule.guard) == 0) continue;
      State& next =
          found.emplace_back(State{rule.to, {}, state.is_exact && value(rule.exact) != 0});
      for (const Term& update : rule.updates) next.values.push_back(value(update));
    } while (advance(chosen, choices.size()));
  }
  return found;
}

const Integer& value_of(const System& system, const State& state, const std::string& variable) {
  const auto& names = system.variables;
  return state.values.at(std::find(names.begin(), names.end(), variable) - names.begin());
}

}  // namespace haltcert::testing
