#include "certifier/sv-comp/validate/runs.hpp"

#include <fmt/core.h>

#include <utility>

namespace haltcert::svcomp {
namespace {

constexpr std::size_t most_states_shown = 20;

}  // namespace

std::string describe_values(const LocationInfo& place, const std::vector<Integer>& values,
                            std::size_t offset) {
  std::string text;
  for (const ScopedVariable& variable : place.scope) {
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", variable.name,
                        values.at(offset + variable.position).get_str());
  }
  return text.empty() ? "no variables" : text;
}

std::string describe_run(const Source& source, const Product& product, const Witness& witness) {
  const UnrolledTrace trace = unroll(product.system, witness, most_states_shown);
  std::string text;
  std::string previous;
  const auto add = [&](const ConcreteState& state) {
    const std::size_t location = product.places.at(state.location).location;
    if (location == source.system().start) return;
    const LocationInfo& place = source.map().locations[location];
    // Some steps of a product move its automaton only.
    const std::string line =
        fmt::format("  line {}: {}\n", place.span.first.line, describe_values(place, state.values));
    if (std::exchange(previous, line) != line) text += line;
  };
  for (const ConcreteState& state : trace.first) add(state);
  const Integer omitted = trace.length - trace.first.size() - 1;
  if (omitted > 0) text += fmt::format("  ... {} more ...\n", omitted.get_str());
  if (omitted >= 0) add(trace.last);
  return text;
}

std::string describe_run(const Source& source, const Witness& witness) {
  Product program{source.system()};
  for (std::size_t i = 0; i < source.map().locations.size(); ++i) program.places.push_back({i});
  return describe_run(source, program, witness);
}

}  // namespace haltcert::svcomp
