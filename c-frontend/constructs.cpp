#include "c-frontend/constructs.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "c-frontend/effects.hpp"

namespace haltcert::c {
namespace {

bool is_labelled(const Node& node) {
  return node.kind == Node::Kind::Label || node.kind == Node::Kind::Case ||
         node.kind == Node::Kind::Default;
}

bool has_operands(const Node& condition) {
  return contains(condition, [](const Node& part) { return part.kind == Node::Kind::Logical; });
}

bool is_plain(const Node& operand) {
  using Kind = Node::Kind;
  return !contains(operand, [](const Node& part) {
    return part.type.kind != Type::Kind::Integer ||
           (part.kind != Kind::Literal && part.kind != Kind::Name && part.kind != Kind::Unary &&
            part.kind != Kind::Binary && part.kind != Kind::Cast);
  });
}

void add_operands(const Node& node, const std::string& joint, Operands& operands) {
  if (node.kind == Node::Kind::Logical && node.text == joint) {
    for (const Node& child : node.children) add_operands(child, joint, operands);
    return;
  }
  const bool follows =
      operands.spans.empty() || operands.spans.back().last.offset < node.span.first.offset;
  operands.is_chain = operands.is_chain && !has_operands(node) && follows;
  operands.are_plain = operands.are_plain && is_plain(node);
  operands.spans.push_back(node.span);
}

// A macro that holds the whole condition leaves no way to name a part.
Operands operands_of(const Node& condition) {
  if (!has_operands(condition)) return {};
  Operands operands{.is_conjunction = condition.text == "&&", .is_chain = true, .are_plain = true};
  add_operands(condition, condition.text, operands);
  const std::vector<SourceSpan>& spans = operands.spans;
  const bool is_one_macro = spans.size() > 1 && spans[0].first.offset == spans.back().first.offset;
  return is_one_macro ? Operands{} : operands;
}

// The keyword and the condition. An operand of && or || may be meant as a branching of its own.
SourceSpan head_of(const SourcePoint& keyword, const Node& condition) {
  const bool follows = condition.span.first.offset > keyword.offset;
  return {keyword, follows && !has_operands(condition) ? condition.span.last : keyword};
}

// The keyword and the clauses, unless the body comes first.
SourceSpan head_of_loop(const Node& loop) {
  SourceSpan head{loop.span.first, loop.span.first};
  for (std::size_t i = 0; i < 3 && loop.text != "do"; ++i) {
    const SourcePoint& last = loop.children[i].span.last;
    const bool is_before_body = last.offset < loop.children[3].span.first.offset;
    if (last.offset > head.last.offset && is_before_body) head.last = last;
  }
  return head;
}

class ConstructList {
 public:
  ConstructList(const Unit& unit, const std::string& source) : unit_(unit), source_(source) {
    for (const auto& [name, function] : unit.functions) {
      function_ = name;
      statement(function.body);
    }
    function_.clear();
    for (const auto& [id, global] : unit.globals) expression(global.variable);
  }

  [[nodiscard]] std::vector<SourceConstruct> in_order() const {
    std::vector<SourceConstruct> list;
    for (const auto& [key, construct] : found_) list.push_back(construct);
    return list;
  }

 private:
  using Kind = Node::Kind;

  // All that a macro expands to has the place of its use. That place means the first of them.
  void add(SourceConstruct construct) {
    if (construct.at.line == 0) return;
    construct.function = function_;
    if (construct.means.line == 0) construct.means = construct.at;
    const Construct kind = construct.kind;
    const auto [entry, is_new] = found_.try_emplace({construct.at.offset, kind}, construct);
    if (is_new) return;
    if (kind == Construct::Condition || kind == Construct::Call) entry->second.is_several = true;
    if (kind == Construct::Loop) entry->second.obstacle = "a macro with several loops";
    if (kind == Construct::Call && construct.obstacle.empty()) entry->second.obstacle.clear();
  }

  void add_condition(const SourcePoint& at, const SourceSpan& head, const Node& condition) {
    add({.kind = Construct::Condition, .at = at, .head = head, .operands = operands_of(condition)});
  }

  void statement(const Node& node, const std::string& obstacle = {}) {
    const SourcePoint& first = node.span.first;
    const Node& inner = is_labelled(node) ? node.children.back() : node;
    // Of several labels only the last is passed by every run that comes to the statement.
    if (!is_labelled(inner)) {
      add({.kind = inner.kind == Kind::Block ? Construct::Block : Construct::Statement,
           .at = first,
           .means = inner.span.first,
           .head = {first, first},
           .obstacle = obstacle,
           .last_line = node.span.last.line});
    }
    if (is_labelled(node)) {
      statement(node.children.back());
    } else if (node.kind == Kind::Block) {
      for (const Node& child : node.children) statement(child);
    } else if (node.kind == Kind::Loop) {
      loop(node);
    } else if (node.kind == Kind::If || node.kind == Kind::Switch) {
      add_condition(first, head_of(first, node.children[0]), node.children[0]);
      expression(node.children[0]);
      for (std::size_t i = 1; i < node.children.size(); ++i) {
        const bool is_skipped = node.kind == Kind::Switch && node.children[i].kind == Kind::Block;
        statement(node.children[i], is_skipped ? "the brace of a switch" : "");
      }
    } else {
      expression(node);
    }
  }

  void loop(const Node& node) {
    const SourcePoint& keyword = node.span.first;
    const Node& condition = node.children[1];
    const bool is_do = node.text == "do";
    const SourceSpan head = is_do ? SourceSpan{keyword, keyword} : head_of(keyword, condition);
    add({.kind = Construct::Loop, .at = keyword, .head = head_of_loop(node)});
    add_condition(keyword, head, condition);
    if (const auto last = is_do ? while_before(condition.span.first) : std::nullopt) {
      add({.kind = Construct::Condition,
           .at = *last,
           .means = keyword,
           .head = head_of(*last, condition)});
    }
    for (std::size_t i = 0; i < 3; ++i) expression(node.children[i]);
    statement(node.children[3]);
  }

  // The second keyword of a `do`, if it stands on the line of the condition.
  [[nodiscard]] std::optional<SourcePoint> while_before(const SourcePoint& condition) const {
    constexpr std::string_view keyword = "while";
    if (condition.line == 0) return std::nullopt;
    const std::size_t line_start = condition.offset + 1 - condition.column;
    std::string text = source_.substr(line_start, condition.column - 1);
    text.erase(text.find_last_not_of(" \t(") + 1);
    if (!text.ends_with(keyword)) return std::nullopt;
    const std::size_t before = text.size() - keyword.size();
    return SourcePoint{condition.line, before + 1, line_start + before};
  }

  void expression(const Node& node) {
    if (node.kind == Kind::Conditional) {
      add_condition(node.question_mark, {node.question_mark, node.question_mark}, node.children[0]);
    }
    if (node.kind == Kind::Call) {
      const bool is_watched =
          unit_.functions.contains(node.text) || node.text.starts_with("__VERIFIER_nondet_");
      add({.kind = Construct::Call,
           .at = node.span.last,
           .head = node.span,
           .obstacle = is_watched ? "" : "a call of " + node.text + ", which has no body",
           .callee = node.text,
           .ends_run = !is_watched && ends_run(node.text)});
    }
    for (const Node& child : node.children) {
      if (node.kind != Kind::BlockValue) {
        expression(child);
        continue;
      }
      const bool is_value = &child == &node.children.back() && node.type.kind != Type::Kind::Void;
      statement(child, is_value ? "the value of a statement expression" : "");
    }
  }

  const Unit& unit_;
  const std::string& source_;
  std::string function_;
  std::map<std::pair<std::size_t, Construct>, SourceConstruct> found_;
};

}  // namespace

std::vector<SourceConstruct> constructs_of(const Unit& unit, const std::string& source) {
  return ConstructList(unit, source).in_order();
}

}  // namespace haltcert::c
