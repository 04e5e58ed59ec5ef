// The automaton of a GraphML witness. Its state is the current node.
#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "certifier/sv-comp/product/edge_match.hpp"
#include "certifier/sv-comp/product/lasso.hpp"
#include "certifier/sv-comp/product/terms.hpp"
#include "support/error.hpp"
#include "support/graph.hpp"

namespace haltcert::svcomp {
namespace {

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

std::size_t operands_of(const std::string& source, const SourceSpan& condition) {
  std::size_t count = 1;
  for (std::size_t i = condition.first.offset; i < std::min(condition.last.offset, source.size());
       ++i) {
    if (source.compare(i, 2, "&&") == 0 || source.compare(i, 2, "||") == 0) ++count;
  }
  return count;
}

// Edges that the automaton has followed during one rule.
struct EdgePath {
  Move move;
  std::set<std::size_t> edges;
  std::size_t matched = 0;    // Edges that stand for the rule, and not for nothing.
  std::size_t decisions = 0;  // Edges with `control`.
  std::size_t results = 0;    // Edges that speak of \result.
  bool agrees = true;         // The last decision is the rule's.
};

class GraphWatcher {
 public:
  GraphWatcher(Source& source, const ViolationGraph& graph)
      : source_(source), graph_(graph), edges_from_(graph.nodes.size()) {
    const std::string& text = source.system().source;
    const auto lines = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n')) + 1;
    for (const GraphEdge& edge : graph.edges) {
      edges_from_[edge.source].push_back(matches_.size());
      matches_.push_back(match_edge(source, edge));
      if (edge.start_line.value_or(0) > lines) {
        throw InputError(fmt::format("{}: {} has no line {}", edge.origin, source.system().file,
                                     edge.start_line.value_or(0)));
      }
      const EdgeMatch& match = matches_.back();
      if (edge.control && match.rules.empty() && !match.is_dead &&
          !graph.nodes[edge.target].is_sink) {
        throw InputError(fmt::format("{}: {} has no condition at this edge's place", edge.origin,
                                     source.system().file));
      }
    }
    for (const std::size_t edge : edges_on_silent_cycles()) tie_to_program(edge);
  }

  [[nodiscard]] bool is_in_doubt() const { return is_in_doubt_; }

  std::vector<Move> moves_from(const Place& place) {
    std::vector<Move> moves;
    if (graph_.nodes[place.state].is_sink) return moves;
    for (const std::size_t index : source_.rules_from(place.location)) {
      const Rule& rule = source_.system().rules[index];
      const Move staying{{rule.to, place.state}, rule};
      const std::vector<Move> following = follow(staying, index);
      if (following.empty() || !must_follow(place.state, index)) moves.push_back(staying);
      moves.insert(moves.end(), following.begin(), following.end());
    }
    return moves;
  }

 private:
  [[nodiscard]] bool is_silent(std::size_t edge) const {
    return matches_[edge].rules.empty() && !matches_[edge].is_dead && !graph_.edges[edge].control;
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

  void tie_to_program(std::size_t index) {
    const GraphEdge& edge = graph_.edges[index];
    EdgeMatch& match = matches_[index];
    match.rules = turns_of_loop_around(source_, edge);
    match.is_dead = match.rules.empty();
    is_in_doubt_ = true;
    source_.note(edge.origin + ": no edge of this cycle is about a statement; this one is " +
                 (match.is_dead ? "never followed" : "read as a turn of the loop around it"));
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
      bool may_stop = !path.edges.empty() && path.agrees;
      for (const std::size_t edge : edges_from_[path.move.target.state]) {
        if (node.is_sink || path.edges.contains(edge)) continue;
        if (auto longer = extend(path, edge, rule)) open.push_back(std::move(*longer));
        may_stop = may_stop && !is_silent(edge);
      }
      if (may_stop) moves.push_back(path.move);
    }
    return moves;
  }

  std::optional<EdgePath> extend(const EdgePath& shorter, std::size_t index, std::size_t rule) {
    if (!is_silent(index) &&
        (!matches_[index].rules.contains(rule) || shorter.matched == max_edges_per_rule)) {
      return std::nullopt;
    }
    const GraphEdge& edge = graph_.edges[index];
    const RuleInfo& info = source_.map().rules[rule];
    EdgePath path = shorter;
    path.edges.insert(index);
    if (!is_silent(index)) ++path.matched;
    if (edge.control) {
      // There may be an edge for each operand of && and ||; the last one decides the whole.
      const SourceEvent& decision = *decision_of(info, edge);
      if (++path.decisions > operands_of(source_.system().source, decision.span)) {
        return std::nullopt;
      }
      path.agrees = decision.taken == *edge.control;
    }
    const SourceEvent* call = nullptr;
    if (edge.assumption.find("\\result") != std::string::npos) {
      call = result_at(info, path.results++);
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

  static const SourceEvent* result_at(const RuleInfo& rule, std::size_t count) {
    for (const SourceEvent& event : rule.events) {
      if (gives_result(event) && count-- == 0) return &event;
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
    Binding binding{.now = rule.updates};
    if (call != nullptr) binding.result = call->value;
    std::istringstream parts(text);
    for (std::string part; std::getline(parts, part, ';');) {
      if (part.find_first_not_of(" \t\n") == std::string::npos) continue;
      const std::string comparison = as_comparison(part);
      if (comparison != part) {
        source_.note(fmt::format("{}: '{}' is read as '{}'", origin, part, comparison));
      }
      const std::string result_type = call == nullptr ? "" : call->type;
      restrict(
          rule,
          source_.evaluate(comparison, places, binding, rule, origin, result_type).gives(true));
    }
  }

  Source& source_;
  const ViolationGraph& graph_;
  std::vector<std::vector<std::size_t>> edges_from_;
  std::vector<EdgeMatch> matches_;  // For each edge.
  bool is_in_doubt_ = false;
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
  product.may_miss_runs = watcher.is_in_doubt();
  return product;
}

}  // namespace haltcert::svcomp
