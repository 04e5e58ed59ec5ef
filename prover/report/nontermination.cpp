// A run from its first values on, and the states that it need never leave.
#include <fmt/format.h>

#include <algorithm>

#include "prover/report/description.hpp"
#include "prover/report/location_names.hpp"
#include "prover/report/notation.hpp"

namespace haltcert::explain {
namespace {

// A state with more variables than this shows only those that have changed.
constexpr std::size_t widest_state = 8;

// The state in which a run stands after all the turns.
TraceState state_after(const Repeat& repeat) {
  TraceState state = repeat.states.front();
  for (Term& value : state.values) {
    value = Term::numeral(evaluate(value, [&](Variable /*counter*/) { return repeat.turns; }));
  }
  return state;
}

class LassoDescriber {
 public:
  LassoDescriber(const System& system, const Witness& witness)
      : location_names_(system, witness.cutpoints), witness_(witness), is_c_(system.is_c) {}

  Description description() {
    // The first state of a C program lies before its inputs are read, so its values would mislead.
    const std::size_t first = is_c_ && witness_.trace.size() > 1 ? 1 : 0;
    for (std::size_t i = first; i < witness_.trace.size(); ++i) {
      std::visit([this](const auto& entry) { describe_entry(entry); }, witness_.trace[i]);
    }
    Description description{
        {"This run never ends. It passes through:", std::move(run_)},
        {"From there on it can always take another step and keep this true:", recurrent_set()}};
    if (auto facts = successors(); !facts.empty()) {
      description.push_back({"One of these steps does so:", std::move(facts)});
    }
    return description;
  }

 private:
  void describe_entry(const TraceState& state) {
    run_.push_back({"at " + location_names_.name(state.location), changes(state, "")});
  }

  void describe_entry(const Repeat& repeat) {
    run_.push_back({"repeated", fmt::format("for {} from 0 to {}", repeat.counter,
                                            Integer(repeat.turns - 1).get_str())});
    for (const TraceState& state : repeat.states) {
      run_.push_back(
          {"  at " + location_names_.name(state.location), changes(state, repeat.counter)});
    }
    if (!repeat.states.empty()) describe_entry(state_after(repeat));
  }

  std::string changes(const TraceState& state, const std::string& counter) {
    if (state.values.empty()) return "(no variables)";
    const bool wide = state.values.size() > widest_state;
    const bool first = shown_.empty();
    shown_.resize(state.values.size(), first ? "0" : "");
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < state.values.size(); ++i) {
      std::string value = to_infix(state.values[i], witness_.variables, counter);
      if (!wide || value != shown_[i]) {
        parts.push_back(variable_name(witness_.variables, i) + " = " + value);
      }
      shown_[i] = std::move(value);
    }
    const char* unlisted = first ? "0" : "as before";
    if (parts.empty()) return fmt::format("(all values {})", unlisted);
    return fmt::format(
        "{}{}", fmt::join(parts, ", "),
        parts.size() < state.values.size() ? fmt::format(" (the rest {})", unlisted) : "");
  }

  [[nodiscard]] std::vector<Fact> recurrent_set() const {
    std::map<std::string, std::string> texts;
    for (const auto& [location, states] : witness_.recurrent_set) {
      if (states.is_false()) continue;
      texts[location] = states.is_true() ? "(any values)" : to_infix(states, witness_.variables);
    }
    return location_names_.facts(texts);
  }

  [[nodiscard]] std::vector<Fact> successors() const {
    std::vector<Fact> facts;
    for (const auto& [from, targets] : witness_.successors) {
      for (const Successor& target : targets) {
        facts.push_back({location_names_.path({from, target.location}), updates(target)});
      }
    }
    return facts;
  }

  [[nodiscard]] std::string updates(const Successor& successor) const {
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < successor.values.size(); ++i) {
      const std::string name = variable_name(witness_.variables, i);
      const std::string value = to_infix(successor.values[i], witness_.variables);
      if (value != name) parts.push_back(fmt::format("{}' = {}", name, value));
    }
    return parts.empty() ? "(no change)" : fmt::to_string(fmt::join(parts, ", "));
  }

  LocationNames location_names_;
  const Witness& witness_;
  bool is_c_;
  std::vector<Fact> run_;
  std::vector<std::string> shown_;  // The values in the latest state.
};

}  // namespace

Description describe_nontermination(const System& system, const Witness& witness) {
  return LassoDescriber(system, witness).description();
}

}  // namespace haltcert::explain
