// Expressions. Their side effects go into the step, and their control flow into the graph.
#include <algorithm>

#include "c-frontend/translator.hpp"

namespace haltcert::c {
namespace {

void require_supported(const Node& node) {
  if (node.kind == Node::Kind::Unsupported) refuse(node, node.text);
  if (node.type.kind == Type::Kind::Other && node.kind != Node::Kind::Name) {
    // The cause is more often named further down.
    for (const Node& child : node.children) require_supported(child);
    refuse(node, "a value of type " + node.type.spelling);
  }
}

const char* const open_order = "an expression whose value depends on the order of evaluation";

}  // namespace

Value Translator::value(const Node& node) {
  const Nested nested(*this, node);
  require_supported(node);
  // clang-format off
  switch (node.kind) {
    case Kind::Literal: return constant_of(node.value);
    case Kind::String: return memory().first_address(string_literals_);
    case Kind::Name: return read(binding_of(node));
    case Kind::Address: return address_of(node.children[0]);
    case Kind::Dereference: return load({&node, nullptr, value(node.children[0])});
    case Kind::Unary: {
      const Value operand = value(node.children[0]);
      return arithmetic().unary(node.text, operand, node.type.integer);
    }
    case Kind::Binary: return binary(node);
    case Kind::Logical: return logical(node);
    case Kind::Comma: discard(node.children[0]); return value(node.children[1]);
    case Kind::Assign: case Kind::PreIncrement: case Kind::PostIncrement: return assignment(node);
    case Kind::Conditional: return conditional(node, true);
    case Kind::Cast: return cast(node);
    case Kind::Call: return call(node, true);
    case Kind::BlockValue: return block_value(node, true);
    default: refuse(node, "a nested initialiser");
  }
  // clang-format on
}

// Evaluates an expression for its effects alone.
void Translator::discard(const Node& node) {
  const Nested nested(*this, node);
  // clang-format off
  switch (node.kind) {
    case Kind::Empty: case Kind::Name: break;
    case Kind::Cast: discard(node.children[0]); break;
    case Kind::Comma: discard(node.children[0]); discard(node.children[1]); break;
    case Kind::Conditional: conditional(node, false); break;
    case Kind::Call: call(node, false); break;
    case Kind::BlockValue: block_value(node, false); break;
    default: value(node);
  }
  // clang-format on
}

// Whether the expression can be one term, even where C might not evaluate it. In a program a `?`
// is a branch that witnesses observe, and a division by a variable is kept off paths that skip it.
bool Translator::is_formula(const Node& node) const {
  // clang-format off
  return !contains(node, [&](const Node& part) {
    switch (part.kind) {
      case Kind::Assign: case Kind::PreIncrement: case Kind::PostIncrement: case Kind::Call:
      case Kind::BlockValue: case Kind::Dereference: return true;
      case Kind::Conditional: case Kind::Unsupported: return !wants_formula_;
      case Kind::Binary:
        return !wants_formula_ && (part.text == "/" || part.text == "%") &&
               part.children[1].kind != Kind::Literal;
      default: return false;
    }
  });
  // clang-format on
}

// Whether evaluating the expression may end the current step.
bool Translator::splits_step(const Node& node) const {
  return !wants_formula_ && contains(node, [&](const Node& part) {
    return part.kind == Kind::Conditional || part.kind == Kind::BlockValue ||
           (part.kind == Kind::Logical && !is_formula(part.children[1])) ||
           (part.kind == Kind::Call &&
            (unit_.functions.contains(part.text) || !part.text.starts_with("__VERIFIER_nondet_")));
  });
}

Translator::Branches Translator::branches(const Node& condition) {
  const Nested nested(*this, condition);
  if (condition.kind == Kind::Unary && condition.text == "!") {
    Branches inner = branches(condition.children[0]);
    return {std::move(inner.no), std::move(inner.yes)};
  }
  if (condition.kind == Kind::Logical && !is_formula(condition)) {
    const bool is_and = condition.text == "&&";
    Branches left = branches(condition.children[0]);
    flow_ = std::move(is_and ? left.yes : left.no);
    Branches right = branches(condition.children[1]);
    append(is_and ? right.no : right.yes, std::move(is_and ? left.no : left.yes));
    return right;
  }
  const Term holds = truth(value(condition));
  Step no = step();
  no.guard.push_back(negation(holds));
  step().guard.push_back(holds);
  return {take_flow(), {std::move(no)}};
}

// Evaluates operands whose order C leaves open, so that all their values are those of one step.
std::vector<Value> Translator::operands(const Node& whole, const std::vector<const Node*>& nodes) {
  // Whether the effects of the others come before such a jump is the compiler's choice.
  const auto with_effects = std::count_if(nodes.begin(), nodes.end(),
                                          [&](const Node* node) { return !is_formula(*node); });
  for (const Node* const node : nodes) {
    if (with_effects > 1 && may_jump_out(*node)) {
      refuse(*node, "a jump out of an operand whose order of evaluation is open");
    }
  }
  Effects earlier;
  std::size_t last_split = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Effects effects = effects_.of(*nodes[i]);
    if (effects.conflicts_with(earlier)) return operands_in_both_orders(whole, nodes);
    earlier.add(effects);
    if (i > 0 && splits_step(*nodes[i])) last_split = i;
  }
  std::vector<Value> values;
  std::map<std::size_t, const Binding*> saved;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    values.push_back(value(*nodes[i]));
    if (i < last_split && values[i].term.op() != Op::Numeral) {
      saved[i] = &temporary(nodes[i]->type);
      step().updates[saved[i]->position] = values[i].term;
    }
  }
  for (const auto& [i, holder] : saved) values[i].term = step().read(holder->position);
  return values;
}

// For operands that interfere. If there are two, and each does so in a single read or call, then
// two orders are all there are. A compiler has only one of them, so neither is exact.
std::vector<Value> Translator::operands_in_both_orders(const Node& whole,
                                                       const std::vector<const Node*>& nodes) {
  const auto is_indivisible = [&](const Node* node, const Node* other) {
    if (node->type.kind != Type::Kind::Integer) return false;
    while (node->kind == Kind::Cast) node = &node->children[0];
    Effects of_arguments;
    for (const Node& argument : node->children) of_arguments.add(effects_.of(argument));
    return (node->kind == Kind::Name || node->kind == Kind::Call) &&
           !of_arguments.conflicts_with(effects_.of(*other));
  };
  if (nodes.size() != 2 || !is_indivisible(nodes[0], nodes[1]) ||
      !is_indivisible(nodes[1], nodes[0])) {
    refuse(whole, open_order);
  }
  const Scope results = {&temporary(nodes[0]->type), &temporary(nodes[1]->type)};
  step().approximate();
  const Step before = step();
  Flow after;
  for (const std::size_t first : {0, 1}) {
    flow_ = {before};
    for (const std::size_t i : {first, 1 - first}) write(*results[i], value(*nodes[i]), whole);
    append(after, take_flow());
  }
  flow_ = std::move(after);
  return {read(*results[0]), read(*results[1])};
}

std::vector<Value> Translator::operands(const Node& whole) {
  std::vector<const Node*> nodes;
  for (const Node& child : whole.children) nodes.push_back(&child);
  return operands(whole, nodes);
}

// The value of a formula that C evaluates only under a condition.
Value Translator::value_if(const Term& condition, const Node& node) {
  std::vector<Term> exact = std::exchange(step().exact, {});
  std::vector<Term> defined = std::exchange(step().defined, {});
  Value result = value(node);
  exact.push_back(disjunction({negation(condition), conjunction(step().exact)}));
  defined.push_back(disjunction({negation(condition), conjunction(step().defined)}));
  step().exact = std::move(exact);
  step().defined = std::move(defined);
  return result;
}

Value Translator::converted(const Value& operand, const Node& from, const Type& to) {
  if (to.kind == Type::Kind::Integer && from.type.kind == Type::Kind::Integer) {
    return arithmetic().convert(operand, from.type.integer, to.integer);
  }
  if (to.kind == Type::Kind::Integer && to.integer.bits == 1) return indicator(truth(operand));
  if (to.is_address() && (from.type.is_address() || truth(operand).is_false())) return operand;
  refuse(from, "a conversion from " + from.type.spelling + " to " + to.spelling);
}

Value Translator::cast(const Node& node) {
  const Node& operand = node.children[0];
  if (node.type.is_address() && node.type.integer.bits != 0 && is_allocation(operand)) {
    return allocate(operand, node.type.integer);
  }
  return converted(value(operand), operand, node.type);
}

Value Translator::binary(const Node& node) {
  const std::vector<Value> values = operands(node);
  if (node.children[0].type.is_address() || node.children[1].type.is_address()) {
    return pointer_binary(node, values[0], values[1]);
  }
  return arithmetic().binary(node.text, values[0], values[1], node.children[0].type.integer);
}

Value Translator::logical(const Node& node) {
  if (is_formula(node.children[1])) {
    const bool is_and = node.text == "&&";
    const Term left = truth(value(node.children[0]));
    const Term right = truth(value_if(is_and ? left : negation(left), node.children[1]));
    return indicator(is_and ? conjunction({left, right}) : disjunction({left, right}));
  }
  const std::size_t result = temporary(node.type).position;
  Branches paths = branches(node);
  for (Step& yes : paths.yes) yes.updates[result] = number(1);
  for (Step& no : paths.no) no.updates[result] = number(0);
  flow_ = std::move(paths.yes);
  append(flow_, std::move(paths.no));
  return {step().read(result), Range{0, 1}};
}

Value Translator::conditional(const Node& node, bool is_used) {
  if (wants_formula_) {
    const Term condition = truth(value(node.children[0]));
    const Term yes = value_if(condition, node.children[1]).term;
    const Term no = value_if(negation(condition), node.children[2]).term;
    return arithmetic().typed(choice(condition, yes, no), node.type.integer);
  }
  Binding* const result = is_used ? &temporary(node.type) : nullptr;
  const auto take_arm = [&](Flow flow, const Node& arm) {
    flow_ = std::move(flow);
    if (result == nullptr) {
      discard(arm);
    } else {
      write(*result, value(arm), arm);
    }
    return take_flow();
  };
  Branches paths = decide(node.children[0], node.question_mark);
  Flow after_yes = take_arm(std::move(paths.yes), node.children[1]);
  flow_ = take_arm(std::move(paths.no), node.children[2]);
  append(flow_, std::move(after_yes));
  return result == nullptr ? Value{} : read(*result);
}

Value Translator::block_value(const Node& node, bool is_used) {
  if (!is_used) {
    block(node);
    return {};
  }
  const Node& last = node.children.back();
  if (last.kind == Kind::Label) refuse(last, "a label on the value of a statement expression");
  const std::size_t outer = frame().scope.size();
  for (const Node& child : node.children) {
    if (&child != &last) statement(child);
  }
  Value result = value(last);
  leave_scope(outer);
  return result;
}

// Also `++` and `--`, which are `+= 1` and `-= 1`.
Value Translator::assignment(const Node& node) {
  const Node& left = node.children[0];
  const Node one{.kind = Kind::Literal,
                 .type = {Type::Kind::Integer, promoted(left.type.integer)},
                 .value = 1};
  const Node& right = node.kind == Kind::Assign ? node.children[1] : one;
  require_supported(left);
  Target target{&left};
  Value operand;
  if (left.kind == Kind::Name) {
    const Effects effects = node.text.empty() ? effects_.direct(right) : effects_.of(right);
    if (effects.writes.contains(left.declaration)) refuse(node, open_order);
    target.variable = &binding_of(left);
    operand = value(right);
  } else if (left.kind == Kind::Dereference) {
    const std::vector<Value> values = operands(node, {&left.children[0], &right});
    target.pointer = values[0];
    operand = values[1];
  } else {
    refuse(left, "an assignment to this");
  }

  Value before;
  Value after = operand;  // Clang has converted it for a plain assignment.
  if (!node.text.empty()) before = load(target);
  if (!node.text.empty() && left.type.is_address()) {
    after = advance(before, node.text, operand, node);
  } else if (!node.text.empty()) {
    // Clang has converted the right operand to the type of the operation, except for a shift.
    const IntegerType& own = left.type.integer;
    const bool is_shift = node.text == "<<" || node.text == ">>";
    const IntegerType common = is_shift ? promoted(own) : right.type.integer;
    after =
        arithmetic().binary(node.text, arithmetic().convert(before, own, common), operand, common);
    after = arithmetic().convert(after, common, own);
  }
  store(target, after);
  return node.kind == Kind::PostIncrement ? before : after;
}

Value Translator::load(const Target& target) {
  if (target.variable != nullptr) return read(*target.variable);
  const IntegerType& type = target.node->type.integer;
  if (target.node->type.kind != Type::Kind::Integer) {
    refuse(*target.node, "an element of type " + target.node->type.spelling);
  }
  return memory().load(usable(target.pointer, *target.node, type), type);
}

void Translator::store(const Target& target, const Value& operand) {
  if (target.variable != nullptr) {
    write(*target.variable, operand, *target.node);
    return;
  }
  const IntegerType& type = target.node->type.integer;
  memory().store(usable(target.pointer, *target.node, type), operand, type);
}

}  // namespace haltcert::c
