#include "prover/explain/story.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "prover/explain/notation.hpp"

namespace haltcert::explain {
namespace {

// A state with more variables than this shows only those that have changed.
constexpr std::size_t kWidestState = 8;

std::string joined(const std::vector<std::string>& parts, const char* separator = ", ") {
  return fmt::to_string(fmt::join(parts, separator));
}

class Teller {
 public:
  Teller(const System& system, const Witness& witness) : places_(system), witness_(witness) {}

  std::vector<Paragraph> story() {
    if (witness_.verdict == Verdict::Terminating) {
      tell_termination();
    } else {
      tell_trace();
      tell_recurrence();
    }
    return std::move(story_);
  }

 private:
  void tell_termination() {
    if (witness_.arguments.empty()) {
      say("Every run ends: no loop can be reached from the start.");
      return;
    }
    say("Every run ends.");
    if (auto facts = nontrivial(witness_.invariant); !facts.empty()) {
      say("These invariants hold on every run:", std::move(facts));
    }
    while (number_ < witness_.arguments.size()) {
      std::visit([this](const auto& kind) { tell_argument(kind); }, witness_.arguments[number_++]);
    }
    say("The steps that remain form no cycle, so no run can go on for ever.");
  }

  void tell_argument(const EmptyArgument& argument) {
    std::vector<Fact> facts;
    facts.reserve(argument.edges.size());
    for (const auto& [from, to] : argument.edges) facts.push_back({"", edge(from, to)});
    say(fmt::format("{}. {} along:", number_,
                    number_ == 1 ? "No step is possible" : "No other step is possible"),
        std::move(facts));
  }

  // Rankings in a row for the same loop are told as one, which is lexicographic.
  void tell_argument(const RankingArgument& argument) {
    const std::size_t first = number_;
    std::map<std::string, std::vector<std::string>> ranks;
    for (const RankingArgument* part = &argument; part != nullptr; part = take_ranking(argument)) {
      for (const auto& [location, rank] : part->functions) ranks[location].push_back(text(rank));
    }
    const bool single = first == number_;
    std::vector<Fact> facts;
    for (const auto& [location, parts] : ranks) {
      facts.push_back(
          {"at " + places_.name(location), single ? parts[0] : "(" + joined(parts) + ")"});
    }
    say(fmt::format("{}{} no {}step raises {} from 0 or above.",
                    single ? "" : fmt::format("{}-", first), opening(argument.within),
                    first == 1 ? "" : "remaining ",
                    single ? "this rank, so only finitely many steps lower it"
                           : "a part of this lexicographic rank unless it lowers an earlier part "
                             "from 0 or above, so only finitely many steps lower a part"),
        std::move(facts));
  }

  // Moves on to the next argument if it is a ranking of the same loop.
  const RankingArgument* take_ranking(const RankingArgument& like) {
    if (number_ == witness_.arguments.size()) return nullptr;
    const auto* next = std::get_if<RankingArgument>(&witness_.arguments[number_]);
    if (next == nullptr || next->within != like.within) return nullptr;
    ++number_;
    return next;
  }

  void tell_argument(const BlockedArgument& argument) {
    std::vector<Fact> facts;
    for (std::size_t i = 0; i < argument.layers.size(); ++i) {
      const auto layer = per_place(argument.layers[i], fmt::format("layer {} ", i + 1));
      facts.insert(facts.end(), layer.begin(), layer.end());
    }
    say(opening(argument.within) +
            " a run cannot stay once it meets one of these states, as each layer leads only to "
            "earlier ones. They are set aside.",
        std::move(facts));
  }

  void tell_argument(const TransitionInvariantArgument& argument) {
    const auto& anchors = argument.anchors ? *argument.anchors : argument.within;
    std::vector<Fact> ranked;
    std::vector<Fact> links;
    for (const Disjunct& disjunct : argument.disjuncts) {
      const std::string relation = text(disjunct.relation);
      if (disjunct.from == disjunct.to && disjunct.ranking &&
          std::find(anchors.begin(), anchors.end(), disjunct.from) != anchors.end()) {
        ranked.push_back({"at " + places_.name(disjunct.from),
                          fmt::format("{}   [rank: {}]", relation, text(*disjunct.ranking))});
      } else {
        links.push_back({edge(disjunct.from, disjunct.to), relation});
      }
    }
    say(fmt::format(
            "{} any visit to {} and any later one (primed) meet one of these relations. "
            "Each lowers a rank that is at least 0, so the visits are finitely many.",
            opening(argument.within),
            anchors.size() == 1 ? places_.name(anchors[0]) : "one of " + places_.list(anchors)),
        std::move(ranked));
    if (!links.empty()) say("On the way between two visits:", std::move(links));
    if (auto facts = nontrivial(argument.coverage); !facts.empty()) {
      say("Every remaining step of this loop starts in a state with:", std::move(facts));
    }
  }

  void tell_trace() {
    std::vector<Fact> facts;
    for (const TraceEntry& entry : witness_.trace) {
      if (const auto* state = std::get_if<TraceState>(&entry)) {
        facts.push_back({(facts.empty() ? "start at " : "then at ") + places_.name(state->location),
                         changes(*state, "")});
        continue;
      }
      const auto& repeat = std::get<Repeat>(entry);
      facts.push_back({"then repeat", fmt::format("for {} from 0 to {}", repeat.counter,
                                                  Integer(repeat.turns - 1).get_str())});
      for (const TraceState& state : repeat.states) {
        facts.push_back({"  at " + places_.name(state.location), changes(state, repeat.counter)});
      }
    }
    say("This run never ends:", std::move(facts));
  }

  void tell_recurrence() {
    TermMap inhabited = witness_.recurrent_set;
    std::erase_if(inhabited, [](const auto& entry) { return entry.second.is_false(); });
    say("Its last state is in this set, and from every state in the set a step leads into the set "
        "again:",
        per_place(inhabited, ""));
    std::vector<Fact> facts;
    for (const auto& [from, successors] : witness_.successors) {
      for (const Successor& successor : successors) {
        facts.push_back({edge(from, successor.location), updates(successor)});
      }
    }
    if (!facts.empty()) say("One of these steps does so:", std::move(facts));
  }

  std::string changes(const TraceState& state, const std::string& counter) {
    const bool wide = state.values.size() > kWidestState;
    std::vector<std::string> parts;
    shown_.resize(state.values.size());
    for (std::size_t i = 0; i < state.values.size(); ++i) {
      std::string value = to_infix(state.values[i], witness_.variables, counter);
      if (!wide || value != shown_[i]) {
        parts.push_back(variable_name(witness_.variables, i) + " = " + value);
      }
      shown_[i] = std::move(value);
    }
    if (state.values.empty()) return "(no variables)";
    if (parts.empty()) return "(values as before)";
    return joined(parts) + (parts.size() < state.values.size() ? " (the rest as before)" : "");
  }

  [[nodiscard]] std::string updates(const Successor& successor) const {
    std::vector<std::string> parts;
    parts.reserve(successor.values.size());
    for (std::size_t i = 0; i < successor.values.size(); ++i) {
      parts.push_back(variable_name(witness_.variables, i) + "' = " + text(successor.values[i]));
    }
    return joined(parts);
  }

  [[nodiscard]] std::vector<Fact> per_place(const TermMap& terms, const std::string& prefix) const {
    std::vector<Fact> facts;
    for (const auto& [location, term] : terms) {
      facts.push_back({prefix + "at " + places_.name(location), text(term)});
    }
    return facts;
  }

  [[nodiscard]] std::vector<Fact> nontrivial(TermMap formulas) const {
    std::erase_if(formulas, [](const auto& entry) { return entry.second.is_true(); });
    return per_place(formulas, "");
  }

  [[nodiscard]] std::string opening(const std::vector<std::string>& within) const {
    return fmt::format("{}. {} {}:", number_, within.size() == 1 ? "Loop at" : "Loops through",
                       places_.list(within));
  }

  [[nodiscard]] std::string edge(const std::string& from, const std::string& to) const {
    return places_.name(from) + " -> " + places_.name(to);
  }

  [[nodiscard]] std::string text(const Term& term) const {
    return to_infix(term, witness_.variables);
  }

  void say(std::string sentence, std::vector<Fact> facts = {}) {
    story_.push_back({std::move(sentence), std::move(facts)});
  }

  Places places_;
  const Witness& witness_;
  std::vector<Paragraph> story_;
  std::size_t number_ = 0;          // Of the argument being told.
  std::vector<std::string> shown_;  // The values in the trace's latest state.
};

}  // namespace

Places::Places(const System& system) {
  for (const Location& location : system.locations) {
    if (location.line != 0) lines_[location.name] = location.line;
  }
}

std::size_t Places::line(const std::string& location) const {
  const auto found = lines_.find(location);
  return found == lines_.end() ? 0 : found->second;
}

std::string Places::name(const std::string& location) const {
  return line(location) == 0 ? location : fmt::format("{} (line {})", location, line(location));
}

std::string Places::list(const std::vector<std::string>& locations, const char* separator) const {
  std::vector<std::string> names;
  names.reserve(locations.size());
  for (const std::string& location : locations) names.push_back(name(location));
  return joined(names, separator);
}

std::vector<Paragraph> tell(const System& system, const Witness& witness) {
  return Teller(system, witness).story();
}

}  // namespace haltcert::explain
