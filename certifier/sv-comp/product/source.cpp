#include "certifier/sv-comp/product/source.hpp"

#include <fmt/core.h>

#include <array>

#include "certifier/sv-comp/product/terms.hpp"
#include "support/error.hpp"
#include "support/graph.hpp"

namespace haltcert::svcomp {
namespace {

std::optional<Construct> construct_of(const LocationInfo& location) {
  if (location.kind == LocationInfo::Kind::Statement) return Construct::Statement;
  if (location.kind == LocationInfo::Kind::LoopHead) return Construct::Loop;
  return std::nullopt;
}

Construct construct_of(const SourceEvent& event) {
  return event.kind == SourceEvent::Kind::Branch || event.kind == SourceEvent::Kind::Switch
             ? Construct::Condition
             : Construct::Call;
}

const char* name_of(Construct construct) {
  constexpr std::array names{"statement", "loop", "branching", "call"};
  return names.at(static_cast<std::size_t>(construct));
}

Term bound_value(std::size_t index, const Binding& binding, const std::string& origin) {
  const std::size_t arity = binding.now.size();
  if (index < arity) return binding.now[index];
  if (index == 3 * arity) {
    if (!binding.result) throw InputError(origin + ": \\result has no meaning here");
    return *binding.result;
  }
  const auto& earlier = index < 2 * arity ? binding.any_previous : binding.last_previous;
  if (earlier.empty()) throw InputError(origin + ": \\at belongs in a transition invariant");
  return earlier[index % arity];
}

Term instantiate(const TranslatedExpression& expression, const Binding& binding, Rule& rule,
                 const std::string& origin) {
  const std::size_t first_local = rule.locals.size();
  const auto image = [&](const Term& variable) {
    const auto [role, index] = variable.as_variable();
    return role == Role::Local ? Term::local(first_local + index, variable.sort())
                               : bound_value(index, binding, origin);
  };
  rule.locals.insert(rule.locals.end(), expression.locals.begin(), expression.locals.end());
  restrict(rule, substitute(expression.facts, image));
  rule.exact = conjunction({rule.exact, substitute(expression.exact, image)});
  return substitute(expression.holds, image);
}

}  // namespace

Source::Source(ProgramMap map) : map_(std::move(map)), rules_from_(map_.locations.size()) {
  Graph successors(map_.locations.size());
  std::vector<std::size_t> recursive_entries;
  for (std::size_t index = 0; index < map_.rules.size(); ++index) {
    const Rule& rule = system().rules[index];
    rules_from_[rule.from].push_back(index);
    successors[rule.from].push_back(rule.to);
    for (const SourceEvent& event : map_.rules[index].events) {
      columns_[{construct_of(event), event.at.line}].insert(event.at.column);
      if (event.kind == SourceEvent::Kind::Call && is_head(rule.to)) {
        recursive_entries.push_back(rule.to);
      }
    }
  }
  for (std::size_t index = 0; index < map_.locations.size(); ++index) {
    const LocationInfo& location = map_.locations[index];
    if (const auto construct = construct_of(location)) {
      columns_[{*construct, location.span.first.line}].insert(location.span.first.column);
    }
  }
  const DepthFirst inside = depth_first(successors, recursive_entries);
  inside_recursion_.insert(inside.order.begin(), inside.order.end());
}

bool Source::is_head(std::size_t location) const {
  const auto kind = map_.locations[location].kind;
  return kind == LocationInfo::Kind::LoopHead || kind == LocationInfo::Kind::Label;
}

Position Source::find(Construct construct, Position position, const std::string& origin) {
  const auto found = columns_.find({construct, position.line});
  if (position.line == 0 || found == columns_.end()) {
    throw InputError(fmt::format("{}: line {} of {} has no {} that a run could reach", origin,
                                 position.line, system().file, name_of(construct)));
  }
  const std::set<std::size_t>& columns = found->second;
  if (columns.contains(position.column)) return position;
  if (position.column != 0 && columns.size() > 1) {
    throw InputError(fmt::format("{}: line {} of {} has no {} at column {}", origin, position.line,
                                 system().file, name_of(construct), position.column));
  }
  if (position.column != 0) {
    note(fmt::format("{}: the only {} on line {} is at column {}, not {}", origin,
                     name_of(construct), position.line, *columns.begin(), position.column));
  }
  return {position.line, *columns.begin()};
}

std::vector<std::size_t> Source::copies(Construct construct, Position position) const {
  std::vector<std::size_t> found;
  for (std::size_t index = 0; index < map_.locations.size(); ++index) {
    const LocationInfo& location = map_.locations[index];
    if (construct_of(location) == construct && position_of(location.span.first) == position) {
      found.push_back(index);
    }
  }
  return found;
}

Term Source::condition(const std::string& text, const std::vector<std::size_t>& scopes,
                       const Binding& binding, Rule& rule, const std::string& origin,
                       const std::string& result_type) {
  bool is_pending = false;
  std::vector<Term> readings;
  for (const std::size_t scope : scopes) {
    const Query query{scope, text, result_type};
    const auto found = translated_.find(query);
    if (found == translated_.end()) {
      pending_.insert(query);
      is_pending = true;
    } else if (found->second.error.empty()) {
      readings.push_back(instantiate(found->second, binding, rule, origin));
    }
  }
  // Neither true nor false, so that the collecting pass drops nothing that depends on it.
  if (is_pending) return binary(Op::Eq, Term::current(0), Term::numeral(0));
  if (!readings.empty()) return disjunction(readings);
  throw InputError(fmt::format("{}: cannot read '{}': {}", origin, text,
                               translated_.at({scopes.front(), text, result_type}).error));
}

void Source::translate_pending() {
  std::vector<ExpressionQuery> queries;
  queries.reserve(pending_.size());
  for (const auto& [location, text, result_type] : pending_) {
    queries.push_back({location, text, result_type});
  }
  const std::vector<TranslatedExpression> answers = translate_expressions(map_, queries);
  std::size_t index = 0;
  for (const Query& query : pending_) translated_[query] = answers.at(index++);
  pending_.clear();
}

}  // namespace haltcert::svcomp
