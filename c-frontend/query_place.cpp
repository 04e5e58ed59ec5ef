#include "c-frontend/query_place.hpp"

#include <algorithm>

namespace haltcert::c {
namespace {

using Kind = Node::Kind;

}  // namespace

const Node* first_node(const Unit& unit, const std::function<bool(const Node&)>& test) {
  const Node* found = nullptr;
  for (const auto& [name, function] : unit.functions) {
    if (contains(function.body, [&](const Node& node) { return test(*(found = &node)); })) {
      return found;
    }
  }
  return nullptr;
}

Insertion insertion_for(const LocationInfo& place, const Unit& unit, const std::string& source) {
  if (place.span.first.line == 0 || place.function.empty()) {
    return {source.size(), {as_last_function}};
  }
  const std::size_t offset = place.span.first.offset;
  const Insertion at_statement{offset, {before_statement, before_declaration}};
  const Function& function = unit.functions.at(place.function);
  if (offset <= function.body.span.first.offset) {
    return {function.body.span.first.offset + 1, {before_declaration}};
  }
  if (place.kind == LocationInfo::Kind::Statement || place.kind == LocationInfo::Kind::Label) {
    return at_statement;
  }

  const bool is_loop = place.kind == LocationInfo::Kind::LoopHead;
  const Node* const node = first_node(unit, [&](const Node& other) {
    return other.kind == (is_loop ? Kind::Loop : Kind::Declarations) &&
           other.span.first.line != 0 && other.span.first.offset == offset;
  });
  Insertion anywhere{
      offset, {before_expression, before_statement, before_declaration, as_missing_condition}};
  if (node == nullptr) return anywhere;
  const Node& declaration = is_loop ? node->children[0] : *node;
  if (declaration.kind != Kind::Declarations) return at_statement;
  if (source.at(declaration.span.last.offset) == ';') {
    anywhere.offset = declaration.span.last.offset + 1;
  } else if (is_loop) {  // A macro holds the head.
    anywhere.offset = std::max(offset, node->children[3].span.first.offset);
  }
  return anywhere;
}

std::optional<std::set<std::string>> names_of_macro(const LocationInfo& place, const Unit& unit,
                                                    const std::string& source) {
  const std::size_t offset = place.span.first.offset;
  if (place.kind == LocationInfo::Kind::Statement || place.span.first.line == 0 ||
      insertion_for(place, unit, source).offset != offset) {
    return std::nullopt;
  }
  std::optional<std::set<std::string>> names;
  first_node(unit, [&](const Node& node) {
    if (node.kind != Kind::Declarations || node.span.first.line == 0 ||
        node.span.first.offset != offset) {
      return false;
    }
    if (!names) names.emplace();
    for (const Node& declared : node.children) {
      names->insert(declared.text);
      if (declared.kind != Kind::Empty) continue;
      for (const Node& other : declared.children) names->insert(other.text);
    }
    return false;
  });
  return names;
}

bool macro_closes_block(const LocationInfo& place, const Unit& unit) {
  const SourceSpan& span = place.span;
  return span.first.line != 0 && first_node(unit, [&](const Node& node) {
                                   return node.kind == Kind::Block && node.span.first.line != 0 &&
                                          node.span.first.offset < span.first.offset &&
                                          span.first.offset <= node.span.last.offset &&
                                          node.span.last.offset <= span.last.offset &&
                                          span.first.offset < span.last.offset;
                                 }) != nullptr;
}

}  // namespace haltcert::c
