#include "certifier/sv-comp/product/unmatched_edge.hpp"

#include <algorithm>
#include <sstream>

#include "support/error.hpp"
#include "support/text.hpp"

namespace haltcert::svcomp {
namespace {

using Fate = EdgeMatch::Fate;

bool is_reached(const Source& source, const SourceConstruct& statement) {
  const auto copies = source.copies(Construct::Statement, position_of(statement.means));
  return !statement.obstacle.empty() || std::any_of(copies.begin(), copies.end(), [&](auto copy) {
    return !source.rules_from(copy).empty();
  });
}

// An empty function has no location.
bool is_entered(const ProgramMap& map, const std::string& function) {
  const auto calls_it = [&](const RuleInfo& rule) {
    return std::any_of(rule.events.begin(), rule.events.end(),
                       [&](const SourceEvent& event) { return event.callee == function; });
  };
  return function == "main" || std::any_of(map.rules.begin(), map.rules.end(), calls_it);
}

// A call that a run makes is an event of a rule, unless the function has no body.
EdgeMatch match_call(const Source& source, const GraphEdge& edge, const std::string& callee) {
  if (callee == "main") return {.fate = edge.enters_function.empty() ? Fate::Dead : Fate::Silent};
  bool may_be_called = false;
  for (const SourceConstruct& one : source.map().constructs) {
    // Of the calls in a macro only the first is listed, and its obstacle may be another's.
    const bool hides_calls = one.kind == Construct::Call && one.is_several;
    const bool would_show = one.obstacle.empty() && !hides_calls;
    if (one.function == callee || (one.callee == callee && (would_show || one.ends_run))) {
      return {.fate = Fate::Dead};
    }
    may_be_called = may_be_called || one.callee == callee || hides_calls;
  }
  if (may_be_called) return {.fate = Fate::Unplaced};
  throw InputError(edge.origin + ": the program has no function " + cited(callee));
}

EdgeMatch turns_of(const ProgramMap& map, const SourceConstruct& loop) {
  EdgeMatch match{.fate = Fate::Turn};
  for (std::size_t index = 0; index < map.rules.size(); ++index) {
    for (const SourceEvent& event : map.rules[index].events) {
      if (event.kind == SourceEvent::Kind::Branch && event.taken &&
          position_of(event.at) == position_of(loop.at)) {
        match.rules.insert(index);
      }
    }
  }
  return match.rules.empty() ? EdgeMatch{.fate = Fate::Unplaced} : match;
}

struct Surroundings {
  const SourceConstruct* body = nullptr;       // Of a function; the last that holds the line.
  const SourceConstruct* statement = nullptr;  // The innermost that holds the line.
  const SourceConstruct* latest = nullptr;     // The last statement that begins on it or above.
  bool has_reached_statement = false;          // Among those that begin on it.
};

Surroundings surroundings_of(const Source& source, std::size_t line) {
  Surroundings found;
  for (const SourceConstruct& one : source.map().constructs) {
    if (one.at.line > line) break;
    if (one.kind == Construct::Statement) found.latest = &one;
    if (one.last_line < line) continue;
    if (one.kind == Construct::Statement) {
      found.statement = &one;
      if (one.at.line == line && is_reached(source, one)) found.has_reached_statement = true;
    } else if (one.kind == Construct::Block &&
               (found.body == nullptr || found.body->function != one.function)) {
      found.body = &one;
    }
  }
  return found;
}

EdgeMatch match_line(const Source& source, const GraphEdge& edge, std::size_t line) {
  const auto [body, statement, latest, has_reached_statement] = surroundings_of(source, line);
  if (body == nullptr) return {.fate = Fate::Silent};
  if (body->at.line == line && !edge.control) {
    // Producers give each function's declaration an edge. A statement on its line is in doubt.
    return {.fate = statement == nullptr ? Fate::Silent : Fate::Unplaced};
  }
  if (has_reached_statement) return {.fate = Fate::Unplaced};
  const bool ends_run = body->function == "main" && body->last_line == line && statement == nullptr;
  if (ends_run || !is_entered(source.map(), body->function) ||
      (statement != nullptr && !is_reached(source, *statement))) {
    return {.fate = Fate::Dead};
  }
  const bool begins_loop_body = statement != nullptr && statement == latest && !edge.control &&
                                !source.copies(Construct::Loop, position_of(statement->at)).empty();
  return begins_loop_body ? turns_of(source.map(), *statement) : EdgeMatch{.fate = Fate::Unplaced};
}

}  // namespace

EdgeMatch match_without_rule(const Source& source, const GraphEdge& edge) {
  const std::string& callee = callee_of(edge);
  if (!callee.empty() && !edge.control) return match_call(source, edge, callee);
  return match_line(source, edge, edge.start_line.value_or(edge.end_line.value_or(0)));
}

bool may_hide_condition(const Source& source, const GraphEdge& edge) {
  std::istringstream lines(source.system().source);
  std::string line;
  for (std::size_t i = 0; i < edge.start_line.value_or(0); ++i) std::getline(lines, line);
  const auto has = [&](const char* text) { return line.find(text) != std::string::npos; };
  return has("&&") || has("||") || has("case") || has("default");
}

}  // namespace haltcert::svcomp
