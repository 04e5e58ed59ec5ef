#include "c-frontend/constructs.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace haltcert::c {
namespace {

bool is_labelled(const Node& node) {
  return node.kind == Node::Kind::Label || node.kind == Node::Kind::Case ||
         node.kind == Node::Kind::Default;
}

// The keyword and the condition. An operand of && or || may be meant as a branching of its own.
SourceSpan head_of(const SourcePoint& keyword, const Node& condition) {
  const bool has_operands =
      contains(condition, [](const Node& part) { return part.kind == Node::Kind::Logical; });
  const bool follows = condition.span.first.offset > keyword.offset;
  return {keyword, follows && !has_operands ? condition.span.last : keyword};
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
  void add(Construct kind, const SourcePoint& at, const SourceSpan& head,
           const std::string& obstacle = {}, std::optional<SourcePoint> means = {}) {
    if (at.line == 0) return;
    const auto [entry, is_new] = found_.try_emplace(
        {at.offset, kind},
        SourceConstruct{kind, function_, at, means.value_or(at), head, obstacle});
    if (is_new) return;
    if (kind == Construct::Condition || kind == Construct::Call) entry->second.is_several = true;
    if (kind == Construct::Loop) entry->second.obstacle = "a macro with several loops";
    if (kind == Construct::Call && obstacle.empty()) entry->second.obstacle.clear();
  }

  void statement(const Node& node, const std::string& obstacle = {}) {
    const SourcePoint& first = node.span.first;
    const Node& inner = is_labelled(node) ? node.children.back() : node;
    // Of several labels only the last is passed by every run that comes to the statement.
    if (!is_labelled(inner)) {
      add(inner.kind == Kind::Block ? Construct::Block : Construct::Statement, first,
          {first, first}, obstacle, inner.span.first);
    }
    if (is_labelled(node)) {
      statement(node.children.back());
    } else if (node.kind == Kind::Block) {
      for (const Node& child : node.children) statement(child);
    } else if (node.kind == Kind::Loop) {
      loop(node);
    } else if (node.kind == Kind::If || node.kind == Kind::Switch) {
      add(Construct::Condition, first, head_of(first, node.children[0]));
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
    add(Construct::Loop, keyword, head_of_loop(node));
    add(Construct::Condition, keyword, head);
    if (const auto last = is_do ? while_before(condition.span.first) : std::nullopt) {
      add(Construct::Condition, *last, head_of(*last, condition), {}, keyword);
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
      add(Construct::Condition, node.question_mark, {node.question_mark, node.question_mark});
    }
    if (node.kind == Kind::Call) {
      const bool is_watched =
          unit_.functions.contains(node.text) || node.text.starts_with("__VERIFIER_nondet_");
      add(Construct::Call, node.span.last, node.span,
          is_watched ? "" : "a call of " + node.text + ", which has no body");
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
