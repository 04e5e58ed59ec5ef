// Statements. Each begins at a location of its own.
#include <algorithm>

#include "c-frontend/translator.hpp"

namespace haltcert::c {
namespace {

using Place = LocationInfo::Kind;

void find_cases(const Node& node, std::vector<const Node*>& cases) {
  if (node.kind == Node::Kind::Case || node.kind == Node::Kind::Default) cases.push_back(&node);
  if (node.kind == Node::Kind::Switch) return;
  for (const Node& child : node.children) find_cases(child, cases);
}

}  // namespace

void Translator::statement(const Node& node) {
  if (node.kind == Kind::Empty && node.place.empty()) return;  // A part that was left out.
  const Nested nested(*this, node);
  const std::size_t temporaries = temporaries_in_use_;
  if (node.kind == Kind::Block) {
    if (blocks_ == Blocks::Marked) begin_part("block", kind_before(node), node.span);
    block(node);
  } else if (node.kind == Kind::Label) {
    label(node);
  } else if (node.kind == Kind::Case || node.kind == Kind::Default) {
    land(std::move(frame().cases.at(&node)), frame().scope);
    statement(node.children.back());
  } else {
    begin_part("line", kind_before(node), node.span);
    simple_statement(node);
  }
  temporaries_in_use_ = temporaries;
}

// The statements of a macro all have the place of its use, which stands for the first alone.
Place Translator::kind_before(const Node& statement) {
  const SourcePoint& point = statement.span.first;
  const bool is_first =
      point.line == 0 ||
      first_statements_.try_emplace(point.offset, &statement).first->second == &statement;
  return is_first ? Place::Statement : Place::Internal;
}

void Translator::simple_statement(const Node& node) {
  // clang-format off
  switch (node.kind) {
    case Kind::Declarations:
      for (const Node& variable : node.children) declare(variable);
      break;
    case Kind::If: if_statement(node); break;
    case Kind::Loop: loop(node); break;
    case Kind::Switch: switch_statement(node); break;
    case Kind::Goto: go_to(node); break;
    case Kind::Return: return_statement(node); break;
    case Kind::Break: case Kind::Continue: {
      Flow* const target = node.kind == Kind::Break ? frame().breaks : frame().continues;
      if (target == nullptr) refuse(node, "a jump out of the head of a loop or switch");
      append(*target, take_flow());
      break;
    }
    default: discard(node);
  }
  // clang-format on
}

void Translator::block(const Node& node) {
  const std::size_t outer = frame().scope.size();
  for (const Node& child : node.children) statement(child);
  leave_scope(outer);
}

Translator::Branches Translator::decide(const Node& condition, const SourcePoint& at) {
  Branches result;
  if (condition.kind == Kind::Empty) {
    result.yes = take_flow();
  } else {
    result = branches(condition);
  }
  SourceEvent event = event_at(SourceEvent::Kind::Branch, at, condition.span);
  for (Step& no : result.no) no.source.events.push_back(event);
  event.taken = true;
  for (Step& yes : result.yes) yes.source.events.push_back(event);
  return result;
}

void Translator::if_statement(const Node& node) {
  step().source.span = span_ = node.children[0].span;
  Branches paths = decide(node.children[0], node.span.first);
  flow_ = std::move(paths.yes);
  statement(node.children[1]);
  Flow after_then = std::exchange(flow_, std::move(paths.no));
  statement(node.children[2]);
  append(flow_, std::move(after_then));
}

void Translator::loop(const Node& node) {
  const Node& condition = node.children[1];
  const Node& third_clause = node.children[2];
  const std::size_t outer_scope = frame().scope.size();
  // Compilers disagree on which loop a jump in a loop's own head belongs to.
  Flow* const outer_breaks = std::exchange(frame().breaks, nullptr);
  Flow* const outer_continues = std::exchange(frame().continues, nullptr);
  if (node.children[0].kind != Kind::Empty) {
    const Nested inside_the_loop(*this, node);
    step().source.span = span_ = node.children[0].span;
    simple_statement(node.children[0]);
  }
  ++repetitions_;

  Flow exits;
  const auto test = [&](std::size_t head) {
    span_ = condition.kind == Kind::Empty ? SourceSpan{node.span.first, node.span.first}
                                          : condition.span;
    continue_at(head);
    Branches paths = decide(condition, node.span.first);
    flow_ = std::move(paths.yes);
    append(exits, std::move(paths.no));
  };
  const bool is_do = node.text == "do";
  const std::size_t top =
      add_location(node.text, is_do ? Place::Label : Place::LoopHead, node.span);
  if (is_do) {
    continue_at(top);
  } else {
    test(top);
  }
  Flow continues;
  frame().breaks = &exits;
  frame().continues = &continues;
  statement(node.children[3]);
  frame().breaks = frame().continues = nullptr;
  append(flow_, std::move(continues));
  if (third_clause.kind != Kind::Empty) {
    begin_part("next", Place::Internal, third_clause.span);
    discard(third_clause);
  }
  if (is_do) test(add_location("do_while", Place::LoopHead, node.span));
  graph_.connect(std::exchange(flow_, std::move(exits)), top);

  --repetitions_;
  frame().breaks = outer_breaks;
  frame().continues = outer_continues;
  leave_scope(outer_scope);
}

void Translator::switch_statement(const Node& node) {
  const Node& operand = node.children[0];
  step().source.span = span_ = operand.span;
  SourceEvent event = event_at(SourceEvent::Kind::Switch, node.span.first, operand.span);
  event.value = value(operand).term;
  event.type = operand.type.integer.name;
  const auto path = [&](const Term& condition, bool is_case) {
    Step taken = step();
    taken.guard.push_back(condition);
    taken.source.events.emplace_back(event).taken = is_case;
    return Jump{{std::move(taken)}, frame().scope};
  };
  const auto bound = [&](const Node& end) { return converted(value(end), end, operand.type).term; };

  std::vector<const Node*> labels;
  find_cases(node.children[1], labels);
  const Node* default_label = nullptr;
  std::vector<Term> misses;
  for (const Node* const label : labels) {
    if (label->kind == Kind::Default) {
      default_label = label;
      continue;
    }
    const Term low = bound(label->children[0]);
    const Term high = bound(label->children[1]);
    const Term hit = low.value() == high.value() ? fold(Op::Eq, {event.value, low})
                                                 : between(low, event.value, high);
    frame().cases[label] = path(hit, true);
    misses.push_back(negation(hit));
  }
  Jump otherwise = path(conjunction(misses), false);
  Flow exits;
  if (default_label != nullptr) {
    frame().cases[default_label] = std::move(otherwise);
  } else {
    exits = std::move(otherwise.flow);
  }
  flow_.clear();
  Flow* const outer_breaks = std::exchange(frame().breaks, &exits);
  statement(node.children[1]);
  frame().breaks = outer_breaks;
  append(flow_, std::move(exits));
}

// Adds a jump to the flow. The variables whose declarations it passes over are arbitrary, or just
// unknown if they may hold values from an earlier pass through their block.
void Translator::land(Jump jump, const Scope& scope, bool may_hold_values) {
  Flow others = std::exchange(flow_, std::move(jump.flow));
  for (const Binding* const variable : scope) {
    const bool is_passed_over =
        std::find(jump.scope.begin(), jump.scope.end(), variable) == jump.scope.end();
    if (!is_passed_over || variable->is_static) continue;
    make_arbitrary(*variable);
    const Type::Kind kind = variable->type.kind;
    if (may_hold_values) step().approximate();
    if (may_hold_values && kind == Type::Kind::Pointer) {
      step().updates[variable->position] = step().fresh();
    }
    if (kind == Type::Kind::Array && variable->type.length &&
        variable->object->kind == Object::Kind::Remembered) {
      step().updates[variable->object->length] = number(*variable->type.length);
    }
  }
  append(flow_, std::move(others));
}

void Translator::label(const Node& node) {
  Label& target = frame().labels[node.text];
  if (target.location) refuse(node, "a second label of this name");
  // Only a label above it lets a run come back before a declaration without leaving its block.
  const bool follows_a_label =
      std::any_of(frame().labels.begin(), frame().labels.end(),
                  [](const auto& other) { return other.second.location.has_value(); });
  for (Jump& jump : target.waiting) land(std::move(jump), frame().scope, follows_a_label);
  target.scope = frame().scope;
  target.location = add_location(node.text, Place::Label, node.span);
  span_ = {node.span.first, node.span.first};
  continue_at(*target.location);
  statement(node.children[0]);
}

void Translator::go_to(const Node& node) {
  Label& target = frame().labels[node.text];
  Jump jump{take_flow(), frame().scope};
  if (!target.location) {
    target.waiting.push_back(std::move(jump));
    return;
  }
  land(std::move(jump), target.scope);
  graph_.connect(take_flow(), *target.location);
}

void Translator::return_statement(const Node& node) {
  const Node& operand = node.children[0];
  Binding* const result = frame().result;
  if (result == nullptr) {
    discard(operand);
  } else if (operand.kind == Kind::Empty) {
    make_arbitrary(*result);
    step().defined.push_back(Term::boolean(false));
  } else {
    write(*result, converted(value(operand), operand, result->type), node);
  }
  append(frame().returns, take_flow());
}

}  // namespace haltcert::c
