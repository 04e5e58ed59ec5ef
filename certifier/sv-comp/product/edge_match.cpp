#include "certifier/sv-comp/product/edge_match.hpp"

#include <algorithm>

#include "certifier/sv-comp/product/terms.hpp"

namespace haltcert::svcomp {
namespace {

bool overlaps(std::optional<std::size_t> start, std::optional<std::size_t> end, std::size_t first,
              std::size_t last) {
  return (!start && !end) ||
         (start.value_or(end.value_or(0)) <= last && first <= end.value_or(start.value_or(0)));
}

bool on_lines(const GraphEdge& edge, std::size_t first, std::size_t last) {
  return overlaps(edge.start_line, edge.end_line, first, last);
}

bool has_event(const RuleInfo& rule, SourceEvent::Kind kind, const std::string& callee) {
  return std::any_of(rule.events.begin(), rule.events.end(), [&](const SourceEvent& event) {
    return event.kind == kind && event.callee == callee;
  });
}

// Directly, or after steps that do nothing.
bool enters_loop_head(const Source& source, std::size_t rule) {
  std::size_t location = source.system().rules[rule].to;
  while (!source.is_head(location)) {
    const std::vector<std::size_t>& next = source.rules_from(location);
    if (next.size() != 1 || !source.map().rules[next[0]].events.empty() ||
        !keeps_all_variables(source.system().rules[next[0]])) {
      return false;
    }
    location = source.system().rules[next[0]].to;
  }
  return true;
}

// A condition may begin below its keyword. That of a `do` does not belong to the line of the `do`.
bool follows_keyword(const Source& source, const GraphEdge& edge, const RuleInfo& rule) {
  const SourceEvent* const decision = decision_of(rule, edge);
  return decision != nullptr && source.system().source.compare(decision->at.offset, 2, "do") != 0;
}

bool is_about(const Source& source, const GraphEdge& edge, std::size_t index) {
  const RuleInfo& rule = source.map().rules[index];
  if (edge.control) return decision_of(rule, edge) != nullptr;
  if (!edge.enters_function.empty()) {
    return has_event(rule, SourceEvent::Kind::Call, edge.enters_function);
  }
  if (!edge.returns_from_function.empty()) {
    return has_event(rule, SourceEvent::Kind::Return, edge.returns_from_function);
  }
  if (edge.enters_loop_head && !edge.start_line && !edge.end_line) {
    return source.is_head(source.system().rules[index].to);
  }
  if (follows_keyword(source, edge, rule)) return true;
  // The span of the step into a loop is the whole loop.
  const bool is_compound = source.is_head(source.system().rules[index].to) && rule.events.empty();
  return on_lines(edge, rule.span.first.line,
                  is_compound ? rule.span.first.line : rule.span.last.line);
}

// For an edge that no rule matches.
bool is_about_dead_code(const Source& source, const GraphEdge& edge) {
  const std::string& callee =
      edge.enters_function.empty() ? edge.returns_from_function : edge.enters_function;
  bool found = false;
  for (const SourceConstruct& construct : source.map().constructs) {
    if (!callee.empty()) {
      found = found || (construct.function == callee && callee != "main");
    } else if (construct.kind == Construct::Statement && construct.at.line == edge.start_line) {
      for (const std::size_t copy : source.copies(construct.kind, position_of(construct.means))) {
        if (!source.rules_from(copy).empty()) return false;
      }
      found = found || construct.obstacle.empty();
    }
  }
  return found;
}

// An edge without `control` that has a line with a test and a statement most likely means the
// statement. The step into a loop is no such statement, and an empty loop has nothing but its test.
std::set<std::size_t> doubtful_tests(const Source& source, const GraphEdge& edge,
                                     const std::set<std::size_t>& rules) {
  const ProgramMap& map = source.map();
  std::set<std::size_t> tests;
  bool has_statement = false;
  for (const std::size_t index : rules) {
    const Rule& rule = map.system.rules[index];
    if (decision_of(map.rules[index], edge) == nullptr) {
      const bool only_enters_loop =
          source.is_head(rule.to) && keeps_all_variables(rule) && map.rules[index].events.empty() &&
          map.rules[index].span.first.offset == map.locations[rule.to].span.first.offset;
      has_statement = has_statement || !only_enters_loop;
    } else if (rule.to != rule.from) {
      tests.insert(index);
    }
  }
  return has_statement ? tests : std::set<std::size_t>();
}

}  // namespace

const SourceEvent* decision_of(const RuleInfo& rule, const GraphEdge& edge) {
  const auto found = std::find_if(rule.events.rbegin(), rule.events.rend(), [&](const auto& event) {
    return event.kind == SourceEvent::Kind::Branch &&
           (on_lines(edge, event.span.first.line, event.span.last.line) ||
            on_lines(edge, event.at.line, event.at.line));
  });
  return found == rule.events.rend() ? nullptr : &*found;
}

bool gives_result(const SourceEvent& event) {
  return (event.kind == SourceEvent::Kind::Nondet || event.kind == SourceEvent::Kind::Return) &&
         !event.type.empty();
}

std::set<std::size_t> turns_of_loop_around(const Source& source, const GraphEdge& edge) {
  const ProgramMap& map = source.map();
  const std::size_t line = edge.start_line.value_or(edge.end_line.value_or(0));
  SourcePoint innermost;
  for (const LocationInfo& location : map.locations) {
    const SourceSpan& span = location.span;
    if (location.kind == LocationInfo::Kind::Statement && span.first.line <= line &&
        line <= span.last.line && span.first.offset > innermost.offset) {
      innermost = span.first;
    }
  }
  std::set<std::size_t> turns;
  if (innermost.line == 0 || source.copies(Construct::Loop, position_of(innermost)).empty()) {
    return turns;
  }
  for (std::size_t index = 0; index < map.rules.size(); ++index) {
    for (const SourceEvent& event : map.rules[index].events) {
      if (event.kind == SourceEvent::Kind::Branch && event.taken &&
          position_of(event.at) == position_of(innermost)) {
        turns.insert(index);
      }
    }
  }
  return turns;
}

EdgeMatch match_edge(const Source& source, const GraphEdge& edge) {
  const ProgramMap& map = source.map();
  std::set<std::size_t> rules;
  for (std::size_t index = 0; index < map.rules.size(); ++index) {
    if (is_about(source, edge, index)) rules.insert(index);
  }
  if (rules.empty()) return {.is_dead = is_about_dead_code(source, edge)};
  // Producers differ on these details, so each narrows the choice only if something is left.
  const auto prefer = [&](const auto& fits) {
    if (std::none_of(rules.begin(), rules.end(), fits)) return;
    std::erase_if(rules, [&](std::size_t index) { return !fits(index); });
  };
  prefer([&](std::size_t index) {
    const SourceSpan& span = map.rules[index].span;
    return on_lines(edge, span.first.line, span.last.line) ||
           (!edge.control && follows_keyword(source, edge, map.rules[index]));
  });
  prefer([&](std::size_t index) {
    const SourceSpan& span =
        edge.control ? decision_of(map.rules[index], edge)->span : map.rules[index].span;
    return overlaps(edge.start_offset, edge.end_offset, span.first.offset, span.last.offset);
  });
  if (edge.control) return {rules};
  if (edge.assumption.find("\\result") != std::string::npos) {
    prefer([&](std::size_t index) {
      const std::vector<SourceEvent>& events = map.rules[index].events;
      return std::any_of(events.begin(), events.end(), gives_result);
    });
    return {rules};
  }
  if (edge.enters_loop_head) {
    prefer([&](std::size_t index) { return enters_loop_head(source, index); });
  }
  prefer([&](std::size_t index) {
    return map.locations[map.system.rules[index].to].kind != LocationInfo::Kind::Internal;
  });
  if (!edge.start_line && !edge.end_line) return {rules};
  return {rules, doubtful_tests(source, edge, rules)};
}

}  // namespace haltcert::svcomp
