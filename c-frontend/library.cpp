// Calls of functions that have no body, but a known meaning.
#include <set>

#include "c-frontend/translator.hpp"

namespace haltcert::c {

Value Translator::library_call(const Node& node, bool is_used) {
  static const std::set<std::string> printing = {"printf", "fprintf", "puts", "putchar", "fflush"};
  static const std::set<std::string> absolute = {"abs", "labs", "llabs"};
  const std::string& name = node.text;
  const std::size_t arity = node.children.size();
  if (name.starts_with("__VERIFIER_nondet_") && arity == 0) return nondeterministic(node);
  if (printing.contains(name)) return output(node, is_used);
  if (is_allocation(node)) refuse(node, name + " that is not at once used as memory for integers");

  if (ends_run(name)) {
    operands(node);
    append(endings_, take_flow());
    return constant_of(0);
  }
  if (ends_run_if_false(name) && arity == 1) {
    Branches paths = branches(node.children[0]);
    if (name == "__VERIFIER_assert") append(endings_, std::move(paths.no));
    flow_ = std::move(paths.yes);
    return constant_of(0);
  }
  if (name == "__builtin_expect" && arity == 2) return operands(node)[0];
  if (name == "free" && arity == 1) {
    operands(node);
    step().approximate();  // A later use would be undefined, and is not looked for.
    return constant_of(0);
  }
  if (absolute.contains(name) && arity == 1 && node.type.integer.is_signed) {
    const Value operand = converted(value(node.children[0]), node.children[0], node.type);
    const Term negated = arithmetic().unary("-", operand, node.type.integer).term;
    const Term is_negative = fold(Op::Lt, {operand.term, number(0)});
    return arithmetic().typed(choice(is_negative, negated, operand.term), node.type.integer);
  }
  refuse(node, "a call of " + name + ", which has no body,");
}

Value Translator::nondeterministic(const Node& node) {
  if (node.type.kind != Type::Kind::Integer) {
    refuse(node, "an arbitrary value of type " + node.type.spelling);
  }
  // Programs older than _Bool declare this one with another type.
  const bool is_flag = node.text == "__VERIFIER_nondet_bool";
  Value result = arithmetic().arbitrary(is_flag ? IntegerType{"_Bool", 1} : node.type.integer);
  SourceEvent event = event_at(SourceEvent::Kind::Nondet, node.span.last, node.span);
  event.callee = node.text;
  event.value = result.term;
  event.type = node.type.integer.name;
  step().source.events.push_back(std::move(event));
  return result;
}

// Output changes no variable, unless `%n` is given a pointer to one.
Value Translator::output(const Node& node, bool is_used) {
  std::vector<const Node*> arguments;
  for (const Node& argument : node.children) {
    if (argument.type.is_address() && argument.type.integer.name != "char") {
      refuse(argument, "passing " + argument.type.spelling + " to " + node.text);
    }
    const bool is_stream = argument.type.kind == Type::Kind::Other && is_formula(argument) &&
                           argument.type.spelling.find("FILE") != std::string::npos;
    if (!is_stream) arguments.push_back(&argument);
  }
  for (const Value& argument : operands(node, arguments)) {
    // A read past the end of the object would be undefined, and is not looked for.
    if (argument.object != nullptr && argument.object != &string_literals_) step().approximate();
  }
  if (!is_used) return {};
  step().approximate();
  return arithmetic().arbitrary(int_type());
}

}  // namespace haltcert::c
