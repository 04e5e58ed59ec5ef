#include "prover/commands/sv-comp/validate/runs.hpp"

#include <fmt/core.h>

#include <utility>

namespace haltcert::svcomp {

std::string describe_values(const Source& source, const Product& product,
                            const ConcreteState& state, std::size_t offset) {
  std::string text;
  const LocationInfo& location = source.map().locations[product.places[state.location].location];
  for (const ScopedVariable& variable : location.scope) {
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", variable.name,
                        state.values[offset + variable.position].get_str());
  }
  return text.empty() ? "no variables" : text;
}

std::string describe_run(const Source& source, const Product& product, const Witness& witness) {
  constexpr std::size_t most_states = 20;
  const UnrolledTrace trace = unroll(product.system, witness, most_states);
  std::string text;
  std::string previous;
  const auto add = [&](const ConcreteState& state) {
    if (state.location == product.system.start) return;
    const LocationInfo& location = source.map().locations[product.places[state.location].location];
    // Some steps of a product move its automaton only.
    const std::string line = fmt::format("  line {}: {}\n", location.span.first.line,
                                         describe_values(source, product, state));
    if (std::exchange(previous, line) != line) text += line;
  };
  for (const ConcreteState& state : trace.first) add(state);
  const Integer omitted = trace.length - trace.first.size() - 1;
  if (omitted > 0) text += fmt::format("  ... {} more ...\n", omitted.get_str());
  if (omitted >= 0) add(trace.last);
  return text;
}

}  // namespace haltcert::svcomp
