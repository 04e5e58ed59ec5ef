// A witness sets steps aside until no cycle is left. People ask why a loop ends, so rankings are
// told together with the `empty` argument that draws their conclusion.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "prover/report/description.hpp"
#include "prover/report/flow_graph.hpp"
#include "prover/report/location_names.hpp"
#include "prover/report/notation.hpp"
#include "support/graph.hpp"

namespace haltcert::explain {
namespace {

using Names = std::vector<std::string>;
using NamedEdge = std::pair<std::string, std::string>;

bool among(const Names& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool inside(const Names& loop, const NamedEdge& edge) {
  return among(loop, edge.first) && among(loop, edge.second);
}

// The edges between cut points that no argument has removed so far.
class LiveEdges {
 public:
  LiveEdges(const System& system, const Witness& witness) {
    const FlowGraph graph = between_cut_points(flow_graph(system, witness, {}));
    for (const auto& [hop, edge] : graph.edges) {
      edges_.emplace(graph.nodes.at(hop.first).name, graph.nodes.at(hop.second).name);
    }
  }

  void remove(const std::vector<NamedEdge>& edges) {
    for (const NamedEdge& edge : edges) edges_.erase(edge);
  }

  void remove_at(const Names& anchors) {
    std::erase_if(edges_, [&](const NamedEdge& edge) {
      return among(anchors, edge.first) || among(anchors, edge.second);
    });
  }

  [[nodiscard]] bool has_edge_in(const Names& loop) const {
    return std::any_of(edges_.begin(), edges_.end(),
                       [&](const NamedEdge& edge) { return inside(loop, edge); });
  }

  [[nodiscard]] bool has_cycle_in(const Names& loop) const {
    std::map<std::string, std::size_t> numbers;
    for (const std::string& name : loop) numbers.emplace(name, numbers.size());
    Graph graph(numbers.size());
    for (const auto& [from, to] : edges_) {
      if (!numbers.contains(from) || !numbers.contains(to)) continue;
      if (from == to) return true;
      graph[numbers[from]].push_back(numbers[to]);
    }
    return strong_components(graph).size() < graph.size();
  }

 private:
  std::set<NamedEdge> edges_;
};

class TerminationDescriber {
 public:
  TerminationDescriber(const System& system, const Witness& witness)
      : location_names_(system, witness.cutpoints),
        witness_(witness),
        arguments_(witness.arguments),
        live_(system, witness) {}

  Description description() {
    if (arguments_.empty()) return {{"Every run ends: no loop can be reached from the start."}};
    say("Every run ends.");
    if (auto facts = nontrivial(witness_.invariant); !facts.empty()) {
      say("These invariants hold on every run:", std::move(facts));
    }
    while (next_ < arguments_.size()) {
      origin_ = {next_ + 1};
      std::visit([this](const auto& kind) { describe_argument(kind); }, arguments_[next_++]);
    }
    if (!concluded_) say("The steps that remain form no loop.");
    return std::move(description_);
  }

 private:
  void describe_argument(const EmptyArgument& argument) {
    if (argument.edges.empty()) return;
    const bool narrowed =
        std::any_of(argument.edges.begin(), argument.edges.end(),
                    [&](const auto& edge) { return described_.contains(edge.first); });
    say(narrowed ? "No remaining step goes along:" : "No run takes these steps:",
        edge_facts(argument.edges));
    live_.remove(argument.edges);
    concluded_ = false;
  }

  void describe_argument(const RankingArgument& first) {
    const Names& within = first.within;
    std::vector<const RankingArgument*> ranks{&first};
    while (const RankingArgument* more = take_ranking(within)) ranks.push_back(more);
    const std::vector<NamedEdge> emptied = take_emptied(within);
    live_.remove(emptied);

    const bool single = ranks.size() == 1;
    if (emptied.empty() || live_.has_edge_in(within)) {
      say(fmt::format("In the {}, no {} raises {}:", loop(within), step(within),
                      single ? "this rank"
                             : "one of these ranks, unless it lowers an earlier one that is at "
                               "least 0"),
          rank_facts(ranks));
      say(fmt::format("Steps that lower {} while it is at least 0 cannot recur for ever, and are "
                      "set aside.{}",
                      single ? "the rank" : "a rank", consequence(within, emptied)),
          edge_facts(emptied));
    } else {
      say(fmt::format("The {} ends: each {} lowers {}, which is at least 0 beforehand{}.",
                      loop(within), step(within), single ? "this rank" : "one of these ranks",
                      single ? "" : ", and raises no earlier one"),
          rank_facts(ranks));
    }
    finish(within);
  }

  void describe_argument(const BlockedArgument& argument) {
    std::vector<Fact> facts;
    for (std::size_t i = 0; i < argument.layers.size(); ++i) {
      for (const Fact& fact : location_names_.facts(texts(argument.layers[i]))) {
        facts.push_back({fmt::format("layer {} {}", i + 1, fact.label), fact.formula});
      }
    }
    say(fmt::format("A run soon leaves the {} once it meets one of these states, because each "
                    "layer leads only to earlier ones. They are set aside.",
                    loop(argument.within)),
        std::move(facts));
    finish(argument.within);
  }

  void describe_argument(const TransitionInvariantArgument& argument) {
    const Names& anchors = argument.anchors ? *argument.anchors : argument.within;
    std::vector<Fact> ranked;
    std::vector<Fact> links;
    for (const auto& [from, to, relation, ranking] : argument.disjuncts) {
      if (from == to && ranking && among(anchors, from)) {
        ranked.push_back({anchors.size() == 1 ? "" : "at " + location_names_.name(from),
                          fmt::format("{} [rank: {}]", text(relation), text(*ranking))});
      } else {
        links.push_back({location_names_.path({from, to}), text(relation)});
      }
    }
    live_.remove_at(anchors);
    say(fmt::format("The {} {}: any visit to {}{} and any later one (primed) meet one of these "
                    "relations, and each of them lowers a rank that is at least 0.",
                    loop(argument.within),
                    live_.has_cycle_in(argument.within) ? "cannot keep coming back" : "ends",
                    anchors.size() == 1 ? "" : "one of ", location_names_.phrase(anchors)),
        std::move(ranked));
    if (!links.empty()) say("On the way between two visits:", std::move(links));
    if (auto facts = nontrivial(argument.coverage); !facts.empty()) {
      say(fmt::format("Each {} of this loop starts in a state with:", step(argument.within)),
          std::move(facts));
    }
    finish(argument.within);
  }

  // Moves on to the next argument if it is a ranking of the same loop.
  const RankingArgument* take_ranking(const Names& within) {
    if (next_ == arguments_.size()) return nullptr;
    const auto* ranking = std::get_if<RankingArgument>(&arguments_[next_]);
    if (ranking == nullptr || ranking->within != within) return nullptr;
    origin_.push_back(++next_);
    return ranking;
  }

  // Takes the loop's edges out of the `empty` arguments that come before its next other argument.
  std::vector<NamedEdge> take_emptied(const Names& within) {
    const auto touches = [&]<typename Kind>(const Kind& argument) {
      if constexpr (std::is_same_v<Kind, EmptyArgument>) {
        return false;
      } else {
        return std::find_first_of(within.begin(), within.end(), argument.within.begin(),
                                  argument.within.end()) != within.end();
      }
    };
    std::vector<NamedEdge> taken;
    for (std::size_t i = next_; i < arguments_.size() && !std::visit(touches, arguments_[i]); ++i) {
      auto* empty = std::get_if<EmptyArgument>(&arguments_[i]);
      if (empty == nullptr) continue;
      const auto ours = std::stable_partition(empty->edges.begin(), empty->edges.end(),
                                              [&](auto& edge) { return !inside(within, edge); });
      if (ours != empty->edges.end()) origin_.push_back(i + 1);
      taken.insert(taken.end(), ours, empty->edges.end());
      empty->edges.erase(ours, empty->edges.end());
    }
    return taken;
  }

  [[nodiscard]] const char* consequence(const Names& within,
                                        const std::vector<NamedEdge>& emptied) const {
    if (emptied.empty()) return "";
    return live_.has_cycle_in(within)
               ? " They include every step along:"
               : " So the loop ends, because it cannot go round without these:";
  }

  [[nodiscard]] std::vector<Fact> rank_facts(
      const std::vector<const RankingArgument*>& ranks) const {
    std::vector<Fact> facts;
    for (std::size_t i = 0; i < ranks.size(); ++i) {
      const std::string label = ranks.size() == 1 ? "rank" : fmt::format("rank {}", i + 1);
      std::map<std::string, std::string> functions;
      std::set<std::string> different;
      for (const auto& [location, function] : ranks[i]->functions) {
        different.insert(functions[location] = to_cases(function, witness_.variables));
      }
      if (different.size() == 1) {
        facts.push_back({label, *different.begin()});
        continue;
      }
      for (const Fact& fact : location_names_.facts(functions)) {
        facts.push_back({label + " " + fact.label, fact.formula});
      }
    }
    return facts;
  }

  [[nodiscard]] std::vector<Fact> edge_facts(const std::vector<NamedEdge>& edges) const {
    std::vector<Fact> facts;
    facts.reserve(edges.size());
    for (const auto& [from, to] : edges) facts.push_back({"", location_names_.path({from, to})});
    return facts;
  }

  [[nodiscard]] std::map<std::string, std::string> texts(const TermMap& terms) const {
    std::map<std::string, std::string> result;
    for (const auto& [location, term] : terms) result[location] = text(term);
    return result;
  }

  [[nodiscard]] std::vector<Fact> nontrivial(TermMap formulas) const {
    std::erase_if(formulas, [](const auto& entry) { return entry.second.is_true(); });
    return location_names_.facts(texts(formulas));
  }

  [[nodiscard]] std::string loop(const Names& within) const {
    return (within.size() == 1 ? "loop at " : "loop through ") + location_names_.phrase(within);
  }

  [[nodiscard]] std::string step(const Names& within) const {
    const bool narrowed = std::any_of(within.begin(), within.end(),
                                      [&](const auto& name) { return described_.contains(name); });
    return std::string(narrowed ? "remaining " : "") + (within.size() == 1 ? "turn" : "step");
  }

  [[nodiscard]] std::string text(const Term& term) const {
    return to_infix(term, witness_.variables);
  }

  void finish(const Names& within) {
    described_.insert(within.begin(), within.end());
    concluded_ = !live_.has_cycle_in(within);
  }

  void say(std::string sentence, std::vector<Fact> facts = {}) {
    description_.push_back({std::move(sentence), std::move(facts)});
    if (origin_.empty()) return;
    description_.back().origin =
        fmt::format("argument{} {}", origin_.size() == 1 ? "" : "s", fmt::join(origin_, ", "));
    origin_.clear();
  }

  LocationNames location_names_;
  const Witness& witness_;
  std::vector<Argument> arguments_;  // Less the edges that were told with a ranking.
  LiveEdges live_;
  std::size_t next_ = 0;
  std::vector<std::size_t> origin_;  // The numbers of the arguments in the coming paragraph.
  std::set<std::string> described_;  // Cut points where steps may have been set aside.
  bool concluded_ = false;           // The latest paragraph said that its loop ends.
  Description description_;
};

}  // namespace

Description describe_termination(const System& system, const Witness& witness) {
  return TerminationDescriber(system, witness).description();
}

}  // namespace haltcert::explain
