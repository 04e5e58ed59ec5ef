// The automaton of a GraphML witness. Its state is the current node.
#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "certifier/sv-comp/product/edge_match.hpp"
#include "certifier/sv-comp/product/lasso.hpp"
#include "certifier/sv-comp/product/operands.hpp"
#include "certifier/sv-comp/product/terms.hpp"
#include "certifier/sv-comp/product/unmatched_edge.hpp"
#include "support/error.hpp"
#include "support/graph.hpp"

namespace haltcert::svcomp {
namespace {

using Fate = EdgeMatch::Fate;

// Another tool may split one statement into several edges, so one rule may follow a path of them.
constexpr std::size_t max_edges_per_rule = 8;
constexpr std::size_t max_paths_per_rule = 10'000;

// Some producers write `x=12` for `x==12`.
std::string as_comparison(const std::string& text) {
  const std::size_t at = text.find('=');
  const bool is_assignment =
      at != std::string::npos && at == text.rfind('=') && text.find_first_of("<>!&|+-*/%^") > at;
  return is_assignment ? text.substr(0, at) + '=' + text.substr(at) : text;
}

// Edges that the automaton has followed during one rule.
struct EdgePath {
  Move move;
  std::set<std::size_t> edges;
  std::size_t matched = 0;    // Edges that stand for the rule, and not for nothing.
  std::size_t decisions = 0;  // Edges with `control`.
  bool is_decided = false;    // These have settled the condition.
  std::size_t events = 0;     // Up to the last whose value was a \result.
};

class GraphWatcher {
 public:
  GraphWatcher(Source& source, ViolationGraph graph)
      : source_(source), graph_(std::move(graph)), edges_from_(graph_.nodes.size()) {
    for (GraphEdge& edge : graph_.edges) {
      edge = located(source, edge);
      edges_from_[edge.source].push_back(matches_.size());
      matches_.push_back(match_edge(source, edge));
    }
    for (const std::size_t edge : edges_on_silent_cycles()) matches_[edge].fate = Fate::Unplaced;
    for (std::size_t edge = 0; edge < matches_.size(); ++edge) weigh_doubts(edge);
  }

  [[nodiscard]] bool may_miss_runs() const { return may_miss_runs_; }
  [[nodiscard]] bool may_add_runs() const { return may_add_runs_; }

  std::vector<Move> moves_from(const Place& place) {
    std::vector<Move> moves;
    if (graph_.nodes[place.state].is_sink) return moves;
    for (const std::size_t index : source_.rules_from(place.location)) {
      const Rule& rule = source_.system().rules[index];
      const Move staying{{rule.to, place.state}, rule};
      const std::vector<Move> following = follow(staying, index);
      const bool must_move = !following.empty() && must_follow(place.state, index);
      if (!must_move && !may_pass_operand(place.state, index)) moves.push_back(staying);
      moves.insert(moves.end(), following.begin(), following.end());
    }
    return moves;
  }

 private:
  [[nodiscard]] bool is_silent(std::size_t edge) const {
    return matches_[edge].fate == Fate::Silent;
  }

  // Any endless run would pass such a cycle, wherever in the program it stayed.
  [[nodiscard]] std::set<std::size_t> edges_on_silent_cycles() const {
    Graph forward(graph_.nodes.size());
    Graph backward(graph_.nodes.size());
    for (std::size_t edge = 0; edge < matches_.size(); ++edge) {
      if (!is_silent(edge)) continue;
      forward[graph_.edges[edge].source].push_back(graph_.edges[edge].target);
      backward[graph_.edges[edge].target].push_back(graph_.edges[edge].source);
    }
    std::set<std::size_t> found;
    for (std::size_t head = 0; head < graph_.nodes.size(); ++head) {
      if (!graph_.nodes[head].is_cycle_head) continue;
      const std::vector<std::size_t> leading_back = depth_first(backward, {head}).order;
      const std::set<std::size_t> targets(leading_back.begin(), leading_back.end());
      for (const std::size_t node : depth_first(forward, {head}).order) {
        for (const std::size_t edge : edges_from_[node]) {
          if (is_silent(edge) && targets.contains(graph_.edges[edge].target)) found.insert(edge);
        }
      }
    }
    return found;
  }

  void weigh_doubts(std::size_t index) {
    const GraphEdge& edge = graph_.edges[index];
    EdgeMatch& match = matches_[index];
    const bool is_into_sink = graph_.nodes[edge.target].is_sink;
    if (edge.control && match.rules.empty() && match.fate != Fate::Dead) {
      if (!is_into_sink && !may_hide_condition(source_, edge)) {
        throw InputError(fmt::format("{}: {} has no condition at this edge's place", edge.origin,
                                     source_.system().file));
      }
      match.fate = Fate::Unplaced;
    }
    if (is_silent(index) && is_into_sink) match.fate = Fate::Unplaced;
    // A run that we lead along one of these edges might have had to take the other.
    const bool has_rival = edges_from_[edge.source].size() > 1;
    if (has_rival && match.fate != Fate::Matched && match.fate != Fate::Dead) may_add_runs_ = true;
    if (match.fate == Fate::Unplaced) {
      doubt(edge, "it cannot be told when a run passes this edge, so none follows it");
    } else if (match.fate == Fate::Turn) {
      doubt(edge, "this edge is about no statement, and is read as a turn of the loop around it");
    } else if (is_silent(index) && has_rival) {
      doubt(edge, "this edge is about no statement, and is followed at once");
    } else if (std::any_of(match.rules.begin(), match.rules.end(),
                           [&](std::size_t rule) { return is_about_operand(index, rule); })) {
      doubt(edge, "this edge is about an operand of && or ||, and not every run to it is seen");
    }
  }

  void doubt(const GraphEdge& edge, const std::string& cause) {
    may_miss_runs_ = true;
    source_.note(edge.origin + ": " + cause);
  }

  // Null unless the edge has `control` and the rule decides a condition with && or || there.
  [[nodiscard]] const SourceEvent* compound_decision(std::size_t edge, std::size_t rule) const {
    if (!graph_.edges[edge].control || !matches_[edge].rules.contains(rule)) return nullptr;
    const SourceEvent* const decision = decision_of(source_.map().rules[rule], graph_.edges[edge]);
    return compound_condition(source_, *decision) == nullptr ? nullptr : decision;
  }

  [[nodiscard]] bool is_about_operand(std::size_t edge, std::size_t rule) const {
    const SourceEvent* const decision = compound_decision(edge, rule);
    return decision != nullptr && !is_about_whole(graph_.edges[edge], *decision);
  }

  // Then the automaton must not stay put, since the run may have passed that edge.
  [[nodiscard]] bool may_pass_operand(std::size_t node, std::size_t rule) const {
    return std::any_of(edges_from_[node].begin(), edges_from_[node].end(),
                       [&](std::size_t edge) { return is_about_operand(edge, rule); });
  }

  // Where it is in doubt whether an edge means the rule, the automaton may also stay put.
  [[nodiscard]] bool must_follow(std::size_t node, std::size_t rule) const {
    return std::any_of(edges_from_[node].begin(), edges_from_[node].end(), [&](std::size_t edge) {
      const EdgeMatch& match = matches_[edge];
      return is_silent(edge) || (match.rules.contains(rule) && !match.doubtful.contains(rule));
    });
  }

  std::vector<Move> follow(const Move& staying, std::size_t rule) {
    std::vector<Move> moves;
    std::vector<EdgePath> open{{staying}};
    for (std::size_t paths = 0; !open.empty(); ++paths) {
      const EdgePath path = std::move(open.back());
      open.pop_back();
      const GraphNode& node = graph_.nodes[path.move.target.state];
      if (paths > max_paths_per_rule) {
        throw InputError(node.origin + ": too many paths of edges match one step of the program");
      }
      bool may_stop = !path.edges.empty() &&
                      (path.is_decided || !may_pass_operand(path.move.target.state, rule));
      for (const std::size_t edge : edges_from_[path.move.target.state]) {
        if (node.is_sink || path.edges.contains(edge)) continue;
        for (EdgePath& decided : decisions(path, edge, rule)) {
          std::optional<EdgePath> longer = extend(std::move(decided), edge, rule);
          if (longer) open.push_back(std::move(*longer));
        }
        may_stop = may_stop && !is_silent(edge);
      }
      if (may_stop) moves.push_back(path.move);
    }
    return moves;
  }

  // The path under each reading of the edge's `control` that the rule agrees with.
  std::vector<EdgePath> decisions(const EdgePath& path, std::size_t index, std::size_t rule) {
    const GraphEdge& edge = graph_.edges[index];
    if (!is_silent(index) && !matches_[index].rules.contains(rule)) return {};
    if (!edge.control) return {path};
    if (path.is_decided) return {};
    const SourceEvent& decision = *decision_of(source_.map().rules[rule], edge);
    std::vector<EdgePath> readings;
    const bool may_be_whole = path.decisions == 0 && !is_about_operand(index, rule);
    if (may_be_whole && decision.taken == *edge.control) {
      readings.emplace_back(path).is_decided = true;
    }
    if (compound_decision(index, rule) == nullptr ||
        (may_be_whole && !has_next_operand(index, rule))) {
      return readings;
    }
    if (may_be_whole) doubt(edge, "this edge may be about an operand of && or ||");
    if (const auto step = operand_step(source_, edge, decision, path.decisions)) {
      EdgePath& longer = readings.emplace_back(path);
      ++longer.decisions;
      longer.is_decided = step->settles;
      require(step->assumption, {place_within(rule)}, edge.origin, nullptr, longer.move.rule);
    }
    return readings;
  }

  [[nodiscard]] bool has_next_operand(std::size_t edge, std::size_t rule) const {
    const std::vector<std::size_t>& next = edges_from_[graph_.edges[edge].target];
    return graph_.edges[edge].source != graph_.edges[edge].target &&
           std::any_of(next.begin(), next.end(), [&](std::size_t other) {
             return compound_decision(other, rule) != nullptr;
           });
  }

  std::optional<EdgePath> extend(EdgePath path, std::size_t index, std::size_t rule) {
    if (!is_silent(index) && path.matched++ == max_edges_per_rule) return std::nullopt;
    const GraphEdge& edge = graph_.edges[index];
    path.edges.insert(index);
    const SourceEvent* call = nullptr;
    if (edge.assumption.find("\\result") != std::string::npos) {
      call = next_result(source_.map().rules[rule], matches_[index], path.events);
      if (call == nullptr && !is_silent(index)) return std::nullopt;
    }
    if (!edge.assumption.empty()) {
      assume(edge.assumption, places_of(index, rule), edge.origin, call, path.move.rule);
    }
    path.move.target.state = edge.target;
    if (const GraphNode& node = graph_.nodes[edge.target]; node.is_cycle_head) {
      path.move.is_marked = true;
      assume(node.invariant, {place_after(rule), place_within(rule)}, node.origin, nullptr,
             path.move.rule);
    }
    return path;
  }

  static const SourceEvent* next_result(const RuleInfo& rule, const EdgeMatch& match,
                                        std::size_t& passed) {
    while (passed < rule.events.size()) {
      const SourceEvent& event = rule.events[passed++];
      if (gives_result(event) && match.results.contains(event.at.offset)) return &event;
    }
    return nullptr;
  }

  [[nodiscard]] const LocationInfo& place_after(std::size_t rule) const {
    return source_.map().locations[source_.system().rules[rule].to];
  }

  // The rule's own statement or condition, with the variables that it declares.
  [[nodiscard]] LocationInfo place_within(std::size_t rule) const {
    const LocationInfo& from = source_.map().locations[source_.system().rules[rule].from];
    LocationInfo place{LocationInfo::Kind::Internal, from.function, source_.map().rules[rule].span,
                       from.scope};
    // These rules have the span of a keyword, before which the loop's variables are unknown.
    if (source_.is_head(source_.system().rules[rule].from)) return from;
    const std::vector<ScopedVariable>& later = place_after(rule).scope;
    place.scope.insert(place.scope.end(), later.begin(), later.end());
    return place;
  }

  // An assumption is read where its edge's statement stands. An edge into a function stands in
  // that function, and one that has no statement stands where the run goes on.
  [[nodiscard]] std::vector<LocationInfo> places_of(std::size_t index, std::size_t rule) const {
    const GraphEdge& edge = graph_.edges[index];
    const LocationInfo within = place_within(rule);
    const LocationInfo& after = place_after(rule);
    const bool changes_function = after.function != within.function;
    const bool is_after =
        changes_function && !edge.assumption_scope.empty()
            ? edge.assumption_scope == after.function
            : !edge.enters_function.empty() || (!edge.start_line && !edge.end_line);
    if (is_after || is_silent(index) || within.function.empty()) return {after, within};
    if (changes_function || edge.enters_loop_head) return {within, after};
    return {within};
  }

  // `text` lists conditions on the state after the rule. A run on which one is undefined is cut
  // off.
  void assume(const std::string& text, const std::vector<LocationInfo>& places,
              const std::string& origin, const SourceEvent* call, Rule& rule) {
    std::istringstream parts(text);
    for (std::string part; std::getline(parts, part, ';');) {
      const std::string comparison = as_comparison(part);
      if (comparison != part) {
        source_.note(fmt::format("{}: '{}' is read as '{}'", origin, part, comparison));
      }
      require(comparison, places, origin, call, rule);
    }
  }

  void require(const std::string& condition, const std::vector<LocationInfo>& places,
               const std::string& origin, const SourceEvent* call, Rule& rule) {
    if (condition.find_first_not_of(" \t\n") == std::string::npos) return;
    Binding binding{.now = rule.updates};
    if (call != nullptr) binding.result = call->value;
    const std::string type = call == nullptr ? "" : call->type;
    restrict(rule, source_.evaluate(condition, places, binding, rule, origin, type).gives(true));
  }

  Source& source_;
  ViolationGraph graph_;
  std::vector<std::vector<std::size_t>> edges_from_;
  std::vector<EdgeMatch> matches_;  // For each edge.
  bool may_miss_runs_ = false;
  bool may_add_runs_ = false;
};

}  // namespace

Product lasso_product(Source& source, const ViolationGraph& graph) {
  if (std::none_of(graph.nodes.begin(), graph.nodes.end(),
                   [](const GraphNode& node) { return node.is_cycle_head; })) {
    throw InputError(graph.nodes[graph.entry].origin +
                     ": no node is a cyclehead, so this is no non-termination witness");
  }
  GraphWatcher watcher(source, graph);
  Product product = source.with_expressions([&] {
    return build_product(source, graph.entry, {},
                         [&](const Place& place) { return watcher.moves_from(place); });
  });
  product.may_miss_runs = watcher.may_miss_runs();
  product.may_add_runs = watcher.may_add_runs();
  return product;
}

}  // namespace haltcert::svcomp
