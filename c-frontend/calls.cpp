// Calls of functions that have a body.
//
// A system has no stack, so a recursive call goes two ways. Either it never returns: then the
// caller does not matter, and control descends into one copy of the function, exactly. Or it
// returns: then it is inlined, and the recursive calls inside that copy are skipped, with unknown
// results. An infinite run of the program stays for ever in some call, or in an endless chain of
// calls, and all other calls return; so the system has it too.
#include <algorithm>

#include "c-frontend/translator.hpp"

namespace haltcert::c {
namespace {

// How many different recursive functions are inlined into each other.
constexpr std::size_t deepest_unrolling = 2;

bool is_label(const Node& node) {
  return node.kind == Node::Kind::Label;
}

}  // namespace

Value Translator::call(const Node& node, bool is_used) {
  const auto callee = unit_.functions.find(node.text);
  if (callee == unit_.functions.end()) return library_call(node, is_used);
  const Node& head = callee->second.head;
  if (node.children.size() != head.children.size()) {
    refuse(node, "a call with another number of arguments than " + node.text + " has parameters");
  }
  std::vector<Value> arguments = operands(node);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    arguments[i] = converted(arguments[i], node.children[i], head.children[i].type);
  }
  SourceEvent event = event_at(SourceEvent::Kind::Call, node.span.last, node.span);
  event.callee = node.text;
  step().source.events.push_back(event);

  const SourceSpan span = span_;
  Binding* const result = is_used ? &temporary(node.type) : nullptr;
  if (effects_.is_recursive(node.text)) {
    recursive_call(node, arguments, result);
  } else {
    inline_call(node, arguments, result);
  }
  begin_part("returned", LocationInfo::Kind::Internal, span);
  Value returned = is_used ? read(*result) : Value{};
  event.kind = SourceEvent::Kind::Return;
  event.value = returned.term;
  if (is_used && node.type.kind == Type::Kind::Integer) event.type = node.type.integer.name;
  step().source.events.push_back(event);
  return returned;
}

// Opens the callee's frame.
Translator::Scope Translator::pass_arguments(const Node& call,
                                             const std::vector<Value>& arguments) {
  const Function& function = unit_.functions.at(call.text);
  frames_.push_back({.function = &function});
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Node& declaration = function.head.children[i];
    if (!is_formula(declaration.children[0])) {
      refuse(declaration, "a side effect in the length of an array parameter");
    }
    Binding& parameter = add_binding(declaration);
    frame().scope.push_back(&parameter);
    if (parameter.type.kind != Type::Kind::Other) write(parameter, arguments[i], call);
  }
  return frame().scope;
}

void Translator::inline_call(const Node& call, const std::vector<Value>& arguments,
                             Binding* result) {
  pass_arguments(call, arguments);
  frame().result = result;
  const Node& body = frame().function->body;
  const std::size_t may_jump_back = contains(body, is_label) ? 1 : 0;
  repetitions_ += may_jump_back;
  statement(body);
  repetitions_ -= may_jump_back;
  if (!flow_.empty()) return_statement({.kind = Kind::Return, .children = {Node{}}});
  flow_ = std::move(frame().returns);
  leave_scope(0);
  frames_.pop_back();
}

void Translator::recursive_call(const Node& call, const std::vector<Value>& arguments,
                                Binding* result) {
  // Within a call that returns, every call returns.
  if (unrolled_.empty()) {
    Step before = step();
    descend(call, arguments);
    flow_ = {std::move(before)};
  }
  if (unrolled_.size() == deepest_unrolling ||
      std::find(unrolled_.begin(), unrolled_.end(), call.text) != unrolled_.end()) {
    skip_call(call, result);
    return;
  }
  unrolled_.push_back(call.text);
  inline_call(call, arguments, result);
  unrolled_.pop_back();
}

// Each call from outside the recursion gets its own copies, which keeps their invariants apart.
void Translator::descend(const Node& call, const std::vector<Value>& arguments) {
  if (const auto known = descents_.find(call.text); known != descents_.end()) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      write(*known->second.parameters[i], arguments[i], call);
    }
    graph_.connect(take_flow(), known->second.entry);
    return;
  }
  const bool is_outermost = descents_.empty();
  std::deque<Frame> callers;
  callers.swap(frames_);
  const Scope parameters = pass_arguments(call, arguments);
  const Function& function = *frame().function;
  const std::size_t entry = add_location(call.text, LocationInfo::Kind::Label, function.head.span);
  descents_[call.text] = {entry, parameters};
  span_ = {function.head.span.first, function.head.span.first};
  continue_at(entry);
  statement(function.body);
  append(endings_, take_flow());
  append(endings_, std::move(frame().returns));
  frames_.swap(callers);
  if (is_outermost) descents_.clear();
}

void Translator::skip_call(const Node& call, const Binding* result) {
  step().approximate();
  std::vector<const Binding*> changed;
  if (result != nullptr) changed.push_back(result);
  for (const DeclarationId id : effects_.of_function(call.text).writes) {
    if (globals_.contains(id)) changed.push_back(globals_.at(id));
    if (id != all_memory) continue;
    for (const Object& object : objects_) {
      if (!object.is_dead) memory().forget(object);
    }
    // The walk may not have come to the `&` of a global yet.
    for (const auto& [other, global] : globals_) {
      if (effects_.is_addressed(other)) changed.push_back(global);
    }
  }
  for (const Binding* const variable : changed) {
    if (variable->type.kind == Type::Kind::Pointer) {
      refuse(call, "a recursive function that returns a pointer or sets a global one");
    }
    make_arbitrary(*variable);
  }
}

}  // namespace haltcert::c
