#include "certifier/sv-comp/product/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "certifier/sv-comp/product/terms.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/graph.hpp"
#include "support/text.hpp"

namespace haltcert::svcomp {
namespace {

std::optional<Construct> construct_of(const LocationInfo& location) {
  if (location.kind == LocationInfo::Kind::Statement) return Construct::Statement;
  if (location.kind == LocationInfo::Kind::LoopHead) return Construct::Loop;
  return std::nullopt;
}

using Fault = TranslatedExpression::Fault;

const char* name_of(Construct construct) {
  constexpr std::array names{"statement", "block", "loop", "branching", "call"};
  return names.at(static_cast<std::size_t>(construct));
}

// Blocks come last, so that a position without a column means one only if nothing else fits.
std::vector<const SourceConstruct*> fitting_on_line(const ProgramMap& map, Construct construct,
                                                    std::size_t line) {
  std::vector<const SourceConstruct*> found;
  const auto add_all = [&](Construct kind) {
    for (const SourceConstruct& one : map.constructs) {
      if (one.kind == kind && one.at.line == line) found.push_back(&one);
    }
  };
  add_all(construct);
  if (construct == Construct::Statement) add_all(Construct::Block);
  return found;
}

// Whether the column lies in the construct's head or in the indentation before it. Tools count
// tabs differently, and some point at a condition or a callee.
bool points_at(const std::string& text, const SourceConstruct& construct, std::size_t column) {
  const std::size_t line_start = construct.at.offset + 1 - construct.at.column;
  if (column > std::min(text.find('\n', line_start), text.size()) - line_start) return false;
  const std::size_t offset = line_start + column - 1;
  const std::size_t first = construct.head.first.offset;
  if (offset < first) return text.find_first_not_of(" \t", line_start) == first;
  std::size_t end = construct.head.last.offset;
  while (end < text.size() && starts_with_letter(std::string_view(text).substr(end))) ++end;
  return offset <= construct.head.last.offset || offset < end;
}

// A waypoint for a call can mean nothing but a call, wherever its column points.
bool is_only_call(const ProgramMap& map, const SourceConstruct& call) {
  const auto touches_line = [&](const SourceConstruct& other) {
    return other.kind == Construct::Call && other.head.first.line <= call.at.line &&
           call.at.line <= other.head.last.line;
  };
  return call.kind == Construct::Call && std::ranges::count_if(map.constructs, touches_line) == 1;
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

Evaluation instantiate(const TranslatedExpression& expression, const Binding& binding, Rule& rule,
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
  return {substitute(expression.defined, image), substitute(expression.holds, image)};
}

[[noreturn]] void refuse_expression(const std::string& origin, const std::string& text,
                                    const std::string& cause) {
  throw InputError(fmt::format("{}: cannot read '{}': {}", origin, text, cause));
}

}  // namespace

Source::Source(Input input, Integers integers, Blocks blocks)
    : input_(std::move(input)),
      map_(parse_program_map(input_.bytes, input_.name, integers, blocks)),
      rules_from_(map_.locations.size()) {
  Graph successors(map_.locations.size());
  std::vector<std::size_t> recursive_entries;
  for (std::size_t index = 0; index < map_.rules.size(); ++index) {
    const Rule& rule = system().rules[index];
    rules_from_[rule.from].push_back(index);
    successors[rule.from].push_back(rule.to);
    for (const SourceEvent& event : map_.rules[index].events) {
      if (event.kind == SourceEvent::Kind::Call && is_head(rule.to)) {
        recursive_entries.push_back(rule.to);
      }
    }
  }
  const DepthFirst inside = depth_first(successors, recursive_entries);
  inside_recursion_.insert(inside.order.begin(), inside.order.end());
}

void Source::require_unchanged() const {
  if (has_changed(input_)) throw InputError(input_.name + ": the file changed during this run");
  for (const IncludedFile& file : system().included) {
    if (sha256_hex(read_file(file.path)) != file.sha256) {
      throw InputError(file.path + ": the file changed during this run");
    }
  }
}

bool Source::is_head(std::size_t location) const {
  const auto kind = map_.locations[location].kind;
  return kind == LocationInfo::Kind::LoopHead || kind == LocationInfo::Kind::Label;
}

const SourceConstruct& Source::find(Construct construct, Position position,
                                    const std::string& function, const std::string& origin) {
  const std::string line = fmt::format("{}: line {} of {}", origin, position.line, system().file);
  const std::vector<const SourceConstruct*> fitting =
      fitting_on_line(map_, construct, position.line);
  if (fitting.empty()) throw InputError(fmt::format("{} has no {}", line, name_of(construct)));
  auto found = std::find_if(fitting.begin(), fitting.end(), [&](const SourceConstruct* one) {
    return position.column == 0 ? one->function == function : one->at.column == position.column;
  });
  if (found == fitting.end() && position.column != 0) {
    const bool is_alone = fitting.size() == 1 || (fitting[0]->kind != Construct::Block &&
                                                  fitting[1]->kind == Construct::Block);
    if (!is_only_call(map_, *fitting[0]) &&
        !(is_alone && points_at(system().source, *fitting[0], position.column))) {
      throw InputError(
          fmt::format("{} has no {} at column {}", line, name_of(construct), position.column));
    }
    note(fmt::format("{}: the only {} on line {} is at column {}, not {}", origin,
                     name_of(construct), position.line, fitting[0]->at.column, position.column));
  }
  if (found == fitting.end()) found = fitting.begin();
  if (!(*found)->obstacle.empty()) {
    throw InputError(fmt::format("{}: a witness cannot name {}", line, (*found)->obstacle));
  }
  return **found;
}

bool Source::can_name(Construct construct, Position position) const {
  for (const SourceConstruct* one : fitting_on_line(map_, construct, position.line)) {
    if (one->at.column == position.column) return one->obstacle.empty();
  }
  return false;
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

const TranslatedExpression* Source::translation(const ExpressionQuery& query) {
  const LocationInfo& place = query.place;
  std::vector<std::size_t> numbers{static_cast<std::size_t>(place.kind), place.span.first.offset,
                                   place.function.size()};
  for (const ScopedVariable& variable : place.scope) numbers.push_back(variable.position);
  const QueryKey key{numbers, query.text, query.result_type};
  if (const auto found = translated_.find(key); found != translated_.end()) return &found->second;
  pending_.try_emplace(key, query);
  return nullptr;
}

Evaluation Source::evaluate(const std::string& text, const std::vector<LocationInfo>& places,
                            const Binding& binding, Rule& rule, const std::string& origin,
                            const std::string& result_type) {
  std::string cause;
  for (const LocationInfo& place : places) {
    const TranslatedExpression* const found = translation({place, text, result_type});
    // Neither true nor false, so that the collecting pass drops nothing that depends on it.
    if (found == nullptr) return {{}, binary(Op::Eq, Term::current(0), Term::numeral(0))};
    if (found->fault == Fault::None) return instantiate(*found, binding, rule, origin);
    if (cause.empty()) cause = found->error;
    if (found->fault != Fault::Undeclared) break;
  }
  refuse_expression(origin, text, cause);
}

void Source::require_expression(const std::string& text, const SourceConstruct& place,
                                const std::string& origin) {
  const auto kind =
      place.kind == Construct::Loop ? LocationInfo::Kind::LoopHead : LocationInfo::Kind::Statement;
  const TranslatedExpression* const found =
      translation({{kind, place.function, {place.means, place.means}}, text});
  if (found != nullptr && found->fault != Fault::None && found->fault != Fault::Unsupported) {
    refuse_expression(origin, text, found->error);
  }
}

void Source::translate_pending() {
  std::vector<ExpressionQuery> queries;
  queries.reserve(pending_.size());
  for (const auto& [key, query] : pending_) queries.push_back(query);
  const std::vector<TranslatedExpression> answers = translate_expressions(map_, queries);
  std::size_t index = 0;
  for (const auto& [key, query] : pending_) translated_[key] = answers.at(index++);
  pending_.clear();
}

}  // namespace haltcert::svcomp
