// The two ways into the translation, and the flow of control between locations.
#include "c-frontend/translator.hpp"

#include "support/error.hpp"

namespace haltcert::c {
namespace {

constexpr std::size_t deepest_nesting = 2000;

}  // namespace

Translator::Translator(const Unit& unit, Integers integers, Blocks blocks)
    : unit_(unit), integers_(integers), blocks_(blocks), effects_(unit) {
  string_literals_.element = {"char", 8, true};
  continue_at(graph_.add_location("start", {}));
}

ProgramMap Translator::translate_program() {
  const auto found = unit_.functions.find("main");
  if (found == unit_.functions.end()) throw InputError(unit_.file + ": there is no function main");
  const Node& head = found->second.head;
  span_ = head.span;
  declare_globals();

  Node start = head;
  start.kind = Kind::Call;
  std::vector<Value> arguments;
  for (const Node& parameter : head.children) {
    arguments.emplace_back();
    if (parameter.type.kind == Type::Kind::Pointer) refuse(parameter, "this parameter of main");
    if (parameter.type.kind != Type::Kind::Integer) continue;
    arguments.back() = arithmetic().arbitrary(parameter.type.integer);
    step().guard.push_back(fold(Op::Ge, {arguments.back().term, number(0)}));  // It is argc.
  }
  if (effects_.is_recursive("main")) {
    descend(start, arguments);
  } else {
    inline_call(start, arguments, nullptr);
  }
  append(endings_, take_flow());
  graph_.connect(std::move(endings_), add_location("end", LocationInfo::Kind::End, {}));
  return graph_.finish();
}

TranslatedExpression Translator::translate_formula(const Node& expression,
                                                   const std::vector<Binding>& variables) {
  wants_formula_ = true;
  if (!is_formula(expression)) refuse(expression, "a side effect, call or access to memory");
  std::vector<Term> in_range;
  for (const Binding& variable : variables) {
    if (globals_.contains(variable.declaration)) continue;
    globals_[variable.declaration] = &bindings_.emplace_back(variable);
    if (const Value own = read(variable); own.range) {
      in_range.push_back(between(number(own.range->low), own.term, number(own.range->high)));
    }
  }
  const Term holds = truth(value(expression));
  // A system lets a run go on after an overflow. The expression is not to blame for that one.
  return {.holds = holds,
          .defined = disjunction({negation(conjunction(in_range)), conjunction(step().defined)}),
          .locals = std::vector<Sort>(step().locals, Sort::Int),
          .facts = conjunction(step().guard),
          .exact = conjunction(step().exact)};
}

Translator::Nested::Nested(Translator& translator, const Node& node) : depth_(translator.depth_) {
  if (depth_ == deepest_nesting) {
    refuse(node,
           "nesting deeper than " + std::to_string(deepest_nesting) + ", with calls inlined,");
  }
  if (translator.graph_.is_too_large()) refuse(node, "a program this large, with calls inlined,");
  ++depth_;
}

std::string Translator::function_name() const {
  return frames_.empty() ? "" : frames_.back().function->head.text;
}

bool Translator::is_repeated() const {
  return repetitions_ > 0 || !descents_.empty() || !unrolled_.empty();
}

Step& Translator::step() {
  if (flow_.size() != 1) begin_part("within", LocationInfo::Kind::Internal, span_);
  return flow_.front();
}

std::size_t Translator::add_location(const std::string& name, LocationInfo::Kind kind,
                                     const SourceSpan& span) {
  return graph_.add_location(name, {kind, function_name(), span, visible_variables()});
}

// Ends the steps of the flow in `location`, and begins one there.
void Translator::continue_at(std::size_t location) {
  graph_.connect(take_flow(), location);
  flow_.push_back({.from = location, .source = {function_name(), span_}});
}

void Translator::begin_part(const std::string& name, LocationInfo::Kind kind,
                            const SourceSpan& span) {
  span_ = span;
  continue_at(add_location(name, kind, span));
}

SourceEvent Translator::event_at(SourceEvent::Kind kind, const SourcePoint& at,
                                 const SourceSpan& span) {
  return {.kind = kind, .function = function_name(), .at = at, .span = span, .value = number(0)};
}

}  // namespace haltcert::c
