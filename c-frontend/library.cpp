// Calls of functions that have no body, but a known meaning.
#include <set>
#include <string_view>

#include "c-frontend/translator.hpp"

namespace haltcert::c {
namespace {

const Node* string_literal(const Node* node) {
  while (node->kind == Node::Kind::Cast) node = &node->children[0];
  return node->kind == Node::Kind::String && node->type.integer.name == "char" ? node : nullptr;
}

// Whether the format is known, and has only conversions that read: no `%n` in any spelling.
bool only_reads(const Node& format) {
  const Node* const literal = string_literal(&format);
  if (literal == nullptr) return false;
  const std::string_view text = literal->text;
  constexpr std::string_view reading = "diouxXeEfFgGaAcspm";
  for (std::size_t at = 0; (at = text.find('%', at)) != std::string_view::npos; ++at) {
    // Anything between two % is malformed, and the C library may begin a conversion at the second.
    if (text.substr(at).starts_with("%%")) {
      ++at;
      continue;
    }
    at = text.find_first_not_of("0123456789$*.#+-' hlqLjzt", at + 1);
    if (at == std::string_view::npos || reading.find(text[at]) == std::string_view::npos) {
      return false;
    }
  }
  return true;
}

// Compilers turn one call for output into another, and the C library calls its own allocator.
// Either may then be a function of the program.
void refuse_replaced_library(const Node& call, const Unit& unit) {
  for (const std::string name : {"puts", "putchar", "putc", "fputs", "fputc", "fwrite", "malloc"}) {
    const auto own = unit.functions.find(name);
    if (own != unit.functions.end() && !own->second.is_only_for_inlining) {
      refuse(call, "a call of " + call.text + " in a program that defines " + name);
    }
  }
}

}  // namespace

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
  refuse_replaced_library(node, unit_);
  const bool takes_stream = node.text == "fprintf" || node.text == "fflush";
  const std::size_t format = takes_stream ? 1 : 0;
  std::vector<const Node*> arguments;
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    const Node& argument = node.children[i];
    if (argument.type.is_address() && argument.type.integer.name != "char") {
      refuse(argument, "passing " + argument.type.spelling + " to " + node.text);
    }
    if (i > format && argument.type.is_address() && string_literal(&argument) == nullptr &&
        !only_reads(node.children[format])) {
      refuse(argument, "passing a pointer to " + node.text + " with a format that may hold %n");
    }
    const bool is_stream = i < format && argument.type.kind == Type::Kind::Other &&
                           is_formula(argument) &&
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
