// The automaton of a GraphML witness. Its state is the current node.
#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "certifier/sv-comp/product/edge_match.hpp"
#include "certifier/sv-comp/product/lasso.hpp"
#include "certifier/sv-comp/product/terms.hpp"
#include "support/error.hpp"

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
      edges_from_[edge.source].push_back(rules_.size());
      rules_.push_back(matching_rules(source, edge));
      if (edge.start_line.value_or(0) > lines) {
        throw InputError(fmt::format("{}: {} has no line {}", edge.origin, source.system().file,
                                     edge.start_line.value_or(0)));
      }
      if (edge.control && rules_.back().empty() && !graph.nodes[edge.target].is_sink) {
        throw InputError(fmt::format("{}: {} has no condition at this edge's place", edge.origin,
                                     source.system().file));
      }
    }
  }

  std::vector<Move> moves_from(const Place& place) {
    std::vector<Move> moves;
    if (graph_.nodes[place.state].is_sink) return moves;
    for (const std::size_t index : source_.rules_from(place.location)) {
      const Rule& rule = source_.system().rules[index];
      const Move staying{{rule.to, place.state}, rule};
      const std::vector<Move> following = follow(staying, index);
      if (following.empty()) moves.push_back(staying);
      moves.insert(moves.end(), following.begin(), following.end());
    }
    return moves;
  }

 private:
  [[nodiscard]] bool is_silent(std::size_t edge) const {
    return rules_[edge].empty() && !graph_.edges[edge].control;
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
        (!rules_[index].contains(rule) || shorter.matched == max_edges_per_rule)) {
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
    assume(edge.assumption, edge.origin, call, path.move.rule);
    path.move.target.state = edge.target;
    if (const GraphNode& node = graph_.nodes[edge.target]; node.is_cycle_head) {
      path.move.is_marked = true;
      assume(node.invariant, node.origin, nullptr, path.move.rule);
    }
    return path;
  }

  static const SourceEvent* result_at(const RuleInfo& rule, std::size_t count) {
    for (const SourceEvent& event : rule.events) {
      if (gives_result(event) && count-- == 0) return &event;
    }
    return nullptr;
  }

  // The system forgets a variable that goes out of scope, so its last value may be any.
  [[nodiscard]] std::vector<Term> values_after(Rule& rule) const {
    std::vector<Term> values = rule.updates;
    const std::vector<ScopedVariable>& after = source_.map().locations[rule.to].scope;
    for (const ScopedVariable& variable : source_.map().locations[rule.from].scope) {
      const bool stays = std::any_of(after.begin(), after.end(), [&](const ScopedVariable& other) {
        return other.position == variable.position;
      });
      if (stays || values[variable.position].op() == Op::Variable) continue;
      values[variable.position] = Term::local(rule.locals.size());
      rule.locals.push_back(Sort::Int);
    }
    return values;
  }

  // An edge's names may be those before the rule or those after it. Where a block or a call begins
  // or ends, one name can stand for two variables, and then either will do.
  [[nodiscard]] std::vector<std::size_t> scopes_of(const Rule& rule) const {
    const auto is_same = [](const ScopedVariable& left, const ScopedVariable& right) {
      return left.name == right.name && left.position == right.position;
    };
    const std::vector<ScopedVariable>& before = source_.map().locations[rule.from].scope;
    const std::vector<ScopedVariable>& after = source_.map().locations[rule.to].scope;
    const bool all_stay = std::all_of(before.begin(), before.end(), [&](const auto& variable) {
      return std::any_of(after.begin(), after.end(),
                         [&](const auto& other) { return is_same(variable, other); });
    });
    if (all_stay) return {rule.to};
    return {rule.to, rule.from};
  }

  // `text` lists conditions on the state after the rule.
  void assume(const std::string& text, const std::string& origin, const SourceEvent* call,
              Rule& rule) {
    if (text.empty()) return;
    Binding binding{.now = values_after(rule)};
    if (call != nullptr) binding.result = call->value;
    std::istringstream parts(text);
    for (std::string part; std::getline(parts, part, ';');) {
      if (part.find_first_not_of(" \t\n") == std::string::npos) continue;
      const std::string comparison = as_comparison(part);
      if (comparison != part) {
        source_.note(fmt::format("{}: '{}' is read as '{}'", origin, part, comparison));
      }
      restrict(rule, source_.condition(comparison, scopes_of(rule), binding, rule, origin,
                                       call == nullptr ? "" : call->type));
    }
  }

  Source& source_;
  const ViolationGraph& graph_;
  std::vector<std::vector<std::size_t>> edges_from_;
  std::vector<std::set<std::size_t>> rules_;  // For each edge.
};

}  // namespace

Product lasso_product(Source& source, const ViolationGraph& graph) {
  if (std::none_of(graph.nodes.begin(), graph.nodes.end(),
                   [](const GraphNode& node) { return node.is_cycle_head; })) {
    throw InputError(graph.nodes[graph.entry].origin +
                     ": no node is a cyclehead, so this is no non-termination witness");
  }
  GraphWatcher watcher(source, graph);
  return source.with_expressions([&] {
    return build_product(source, graph.entry, {},
                         [&](const Place& place) { return watcher.moves_from(place); });
  });
}

}  // namespace haltcert::svcomp
