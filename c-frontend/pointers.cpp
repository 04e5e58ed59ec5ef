// Where pointers come from, and their arithmetic.
#include <set>

#include "c-frontend/translator.hpp"

namespace haltcert::c {

bool Translator::is_allocation(const Node& node) const {
  static const std::set<std::string> allocators = {"malloc", "calloc", "alloca",
                                                   "__builtin_alloca"};
  return node.kind == Kind::Call && allocators.contains(node.text) &&
         !unit_.functions.contains(node.text);
}

// Allocation never fails. A call that can be reached twice makes an opaque object.
Value Translator::allocate(const Node& call, const IntegerType& element) {
  Term bytes = number(1);
  for (const Value& factor : operands(call)) bytes = fold(Op::Mul, {bytes, factor.term});
  const Term length = fold(Op::Div, {bytes, number((element.bits + 7) / 8)});
  const std::string name = "block_" + std::to_string(call.span.first.line);
  Object& object =
      objects_.emplace_back(is_repeated() ? Object{.element = element}
                                          : make_object(name, element, length, graph_, step()));
  if (call.text == "calloc") {
    memory().clear(object);
  } else {
    memory().reset(object);
  }
  // What alloca gives ends with the function, and a later use would go unnoticed.
  if (call.text.ends_with("alloca") && frames_.size() > 1) step().approximate();
  return memory().first_address(object);
}

Value Translator::address_of(const Node& node) {
  if (node.kind == Kind::Dereference) return value(node.children[0]);
  if (node.kind == Kind::Unsupported) refuse(node, node.text);
  if (node.kind != Kind::Name) refuse(node, "the address of this");
  Binding& variable = binding_of(node);
  if (!variable.is_static && effects_.is_recursive(function_name())) {
    refuse(node, "the address of a variable of a recursive function");
  }
  if (variable.object == nullptr) {
    variable.object = &objects_.emplace_back(
        Object{Object::Kind::Cells, variable.type.integer, {variable.position}});
    variable.object->depth = variable.depth;
  }
  return memory().first_address(*variable.object);
}

// The pointer, if it can be followed or moved as one to `element`.
const Value& Translator::usable(const Value& pointer, const Node& use, const IntegerType& element) {
  const Object* const object = pointer.object;
  if (object == nullptr) refuse(use, "the use of a pointer that has no known target");
  if (object->is_dead) refuse(use, "a pointer to a variable whose block has ended");
  if (element.bits == 0) refuse(use, "arithmetic on void *");
  if (object->kind != Object::Kind::Opaque && object->element.bits != element.bits) {
    refuse(use, "the use of " + object->element.name + " memory as " + element.name);
  }
  return pointer;
}

Value Translator::advance(const Value& pointer, const std::string& op, const Value& distance,
                          const Node& node) {
  const IntegerType& element = node.type.integer;
  if (usable(pointer, node, element).object->element.bits != element.bits) {
    refuse(node, "arithmetic on a pointer of another type than its object");
  }
  return memory().advance(pointer, op == "+" ? distance.term : fold(Op::Sub, {distance.term}));
}

Value Translator::pointer_binary(const Node& node, const Value& left, const Value& right) {
  const Type& left_type = node.children[0].type;
  if (node.type.is_address()) {
    return left_type.is_address() ? advance(left, node.text, right, node)
                                  : advance(right, node.text, left, node);
  }
  if (!truth(left).is_false() && !truth(right).is_false()) {
    if (left.object == nullptr || left.object != right.object) {
      refuse(node, "a comparison or difference of pointers into different objects");
    }
    if (left.object->kind == Object::Kind::Opaque) step().approximate();
  }
  if (node.text != "-") return arithmetic().binary(node.text, left, right, int_type());
  const Value moved = advance(left, "-", constant_of(0), node.children[0]);
  return arithmetic().typed(fold(Op::Sub, {moved.term, right.term}), node.type.integer);
}

}  // namespace haltcert::c
