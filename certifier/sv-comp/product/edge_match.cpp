#include "certifier/sv-comp/product/edge_match.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certifier/sv-comp/product/terms.hpp"
#include "certifier/sv-comp/product/unmatched_edge.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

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
    return (event.kind == kind || event.kind == SourceEvent::Kind::Nondet) &&
           event.callee == callee;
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
  if (decision == nullptr) return false;
  const std::string_view text =
      std::string_view(source.system().source).substr(decision->at.offset);
  return !text.starts_with("do") || (text.size() > 2 && starts_with_letter(text.substr(2)));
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

// An edge into a function may give the line of its header instead.
bool names_a_call(const ProgramMap& map, const GraphEdge& edge) {
  return !callee_of(edge).empty() && !edge.control &&
         std::any_of(map.constructs.begin(), map.constructs.end(), [&](const auto& call) {
           return call.callee == callee_of(edge) && is_on_lines(edge, call.head);
         });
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

// Producers differ on details, so each narrows the choice only if something is left.
template <typename Choices, typename Test>
void narrow(Choices& choices, const Test& fits) {
  if (std::none_of(choices.begin(), choices.end(), fits)) return;
  std::erase_if(choices, [&](const auto& choice) { return !fits(choice); });
}

EdgeMatch match_results(const ProgramMap& map, const GraphEdge& edge,
                        const std::set<std::size_t>& rules) {
  const std::string& callee =
      edge.result_function.empty() ? edge.returns_from_function : edge.result_function;
  std::vector<std::pair<std::size_t, const SourceEvent*>> calls;
  for (const std::size_t index : rules) {
    for (const SourceEvent& event : map.rules[index].events) {
      if (gives_result(event) && (callee.empty() || event.callee == callee)) {
        calls.emplace_back(index, &event);
      }
    }
  }
  narrow(calls, [&](const auto& call) { return is_on_lines(edge, call.second->span); });
  narrow(calls, [&](const auto& call) { return is_at_offsets(edge, call.second->span); });
  EdgeMatch match{.fate = calls.empty() ? EdgeMatch::Fate::Unplaced : EdgeMatch::Fate::Matched};
  for (const auto& [index, event] : calls) {
    match.rules.insert(index);
    match.results.insert(event->at.offset);
  }
  return match;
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

bool is_on_lines(const GraphEdge& edge, const SourceSpan& span) {
  return on_lines(edge, span.first.line, span.last.line);
}

bool is_at_offsets(const GraphEdge& edge, const SourceSpan& span) {
  return overlaps(edge.start_offset, edge.end_offset, span.first.offset, span.last.offset);
}

const std::string& callee_of(const GraphEdge& edge) {
  return edge.enters_function.empty() ? edge.returns_from_function : edge.enters_function;
}

bool gives_result(const SourceEvent& event) {
  return (event.kind == SourceEvent::Kind::Nondet || event.kind == SourceEvent::Kind::Return) &&
         !event.type.empty();
}

GraphEdge located(const Source& source, GraphEdge edge) {
  const std::string_view text = source.system().source;
  const auto line_at = [&](std::size_t offset) -> std::size_t {
    const std::string_view before = text.substr(0, offset);
    return std::count(before.begin(), before.end(), '\n') + (offset > text.size() ? 2 : 1);
  };
  if (!edge.start_line && !edge.end_line) {
    if (edge.start_offset) edge.start_line = line_at(*edge.start_offset);
    if (edge.end_offset) edge.end_line = line_at(*edge.end_offset);
  }
  const std::size_t last = std::max(edge.start_line.value_or(0), edge.end_line.value_or(0));
  if (last > line_at(text.size())) {
    throw InputError(fmt::format("{}: {} has no line {}", edge.origin, source.system().file, last));
  }
  return edge;
}

EdgeMatch match_edge(const Source& source, const GraphEdge& edge) {
  const ProgramMap& map = source.map();
  std::set<std::size_t> rules;
  for (std::size_t index = 0; index < map.rules.size(); ++index) {
    if (is_about(source, edge, index)) rules.insert(index);
  }
  if (names_a_call(map, edge)) {
    std::erase_if(rules, [&](std::size_t index) {
      const std::vector<SourceEvent>& events = map.rules[index].events;
      return std::none_of(events.begin(), events.end(), [&](const SourceEvent& event) {
        return event.callee == callee_of(edge) && is_on_lines(edge, event.span);
      });
    });
  }
  if (rules.empty()) return match_without_rule(source, edge);
  narrow(rules, [&](std::size_t index) {
    return is_on_lines(edge, map.rules[index].span) ||
           (!edge.control && follows_keyword(source, edge, map.rules[index]));
  });
  narrow(rules, [&](std::size_t index) {
    const SourceSpan& span =
        edge.control ? decision_of(map.rules[index], edge)->span : map.rules[index].span;
    return is_at_offsets(edge, span);
  });
  if (edge.control) return {rules};
  if (edge.assumption.find("\\result") != std::string::npos) return match_results(map, edge, rules);
  if (edge.enters_loop_head) {
    narrow(rules, [&](std::size_t index) { return enters_loop_head(source, index); });
  }
  narrow(rules, [&](std::size_t index) {
    return map.locations[map.system.rules[index].to].kind != LocationInfo::Kind::Internal;
  });
  if (!edge.start_line && !edge.end_line) return {rules};
  return {rules, doubtful_tests(source, edge, rules)};
}

}  // namespace haltcert::svcomp
