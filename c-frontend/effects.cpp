#include "c-frontend/effects.hpp"

#include <algorithm>

namespace haltcert::c {
namespace {

bool overlap(const std::set<DeclarationId>& first, const std::set<DeclarationId>& second) {
  return std::any_of(first.begin(), first.end(),
                     [&](DeclarationId id) { return second.contains(id); });
}

void find_addressed(const Node& node, std::set<DeclarationId>& addressed) {
  if (node.kind == Node::Kind::Address && node.children[0].kind == Node::Kind::Name) {
    addressed.insert(node.children[0].declaration);
  }
  for (const Node& child : node.children) find_addressed(child, addressed);
}

bool has_free_jump(const Node& node, bool binds_break, bool binds_continue) {
  using Kind = Node::Kind;
  if (node.kind == Kind::Return || node.kind == Kind::Goto) return true;
  if (node.kind == Kind::Break) return !binds_break;
  if (node.kind == Kind::Continue) return !binds_continue;
  return std::any_of(node.children.begin(), node.children.end(), [&](const Node& child) {
    const bool is_loop_body = node.kind == Kind::Loop && &child == &node.children.back();
    const bool is_switch_body = node.kind == Kind::Switch && &child == &node.children.back();
    return has_free_jump(child, binds_break || is_loop_body || is_switch_body,
                         binds_continue || is_loop_body);
  });
}

}  // namespace

bool may_jump_out(const Node& node) {
  return has_free_jump(node, false, false);
}

bool ends_run(const std::string& function) {
  static const std::set<std::string> ending = {
      "abort",         "exit",           "_exit",           "_Exit",           "reach_error",
      "__assert_fail", "__builtin_trap", "__builtin_abort", "__VERIFIER_error"};
  return ending.contains(function);
}

bool ends_run_if_false(const std::string& function) {
  return function == "__VERIFIER_assume" || function == "__VERIFIER_assert";
}

void Effects::add(const Effects& more) {
  reads.insert(more.reads.begin(), more.reads.end());
  writes.insert(more.writes.begin(), more.writes.end());
  calls.insert(more.calls.begin(), more.calls.end());
  may_end_run = may_end_run || more.may_end_run;
  may_run_for_ever = may_run_for_ever || more.may_run_for_ever;
}

bool Effects::conflicts_with(const Effects& other) const {
  return overlap(writes, other.reads) || overlap(writes, other.writes) ||
         overlap(other.writes, reads) || (may_end_run && other.may_run_for_ever) ||
         (may_run_for_ever && other.may_end_run);
}

EffectTable::EffectTable(const Unit& unit) : unit_(unit) {
  for (const auto& [name, function] : unit.functions) find_addressed(function.body, addressed_);
  for (const auto& [id, global] : unit.globals) find_addressed(global.variable, addressed_);

  std::map<std::string, Effects> own;
  for (const auto& [name, function] : unit.functions) own[name] = direct(function.body);
  for (const auto& [name, function] : unit.functions) {
    Effects all;
    std::set<std::string> seen;
    for (std::vector<std::string> open = {name}; !open.empty();) {
      const std::string next = open.back();
      open.pop_back();
      if (!seen.insert(next).second) continue;
      all.add(own[next]);
      open.insert(open.end(), own[next].calls.begin(), own[next].calls.end());
    }
    functions_[name] = seen_by_callers(function, std::move(all));
  }
  for (auto& [name, effects] : functions_) {
    for (const std::string& callee : effects.calls) {
      if (is_recursive(callee)) effects.may_run_for_ever = true;
    }
  }
}

// Locals are private, and so is memory unless a parameter or a global leads to it.
Effects EffectTable::seen_by_callers(const Function& function, Effects effects) const {
  const auto is_address = [](const Node& node) { return node.type.is_address(); };
  const std::vector<Node>& parameters = function.head.children;
  bool shares_memory = std::any_of(parameters.begin(), parameters.end(), is_address);
  for (const auto& [id, global] : unit_.globals) {
    if (effects.reads.contains(id) && (is_address(global.variable) || addressed_.contains(id))) {
      shares_memory = true;
    }
  }
  const auto is_private = [&](DeclarationId id) {
    return id == all_memory ? !shares_memory : !unit_.globals.contains(id);
  };
  std::erase_if(effects.reads, is_private);
  std::erase_if(effects.writes, is_private);
  return effects;
}

void EffectTable::note_access(const Node& target, std::set<DeclarationId>& accessed) const {
  const bool is_name = target.kind == Node::Kind::Name;
  if (is_name) accessed.insert(target.declaration);
  if (!is_name || addressed_.contains(target.declaration)) accessed.insert(all_memory);
}

void EffectTable::collect(const Node& node, Effects& effects) const {
  switch (node.kind) {
    case Node::Kind::Name:
    case Node::Kind::Dereference:
      note_access(node, effects.reads);
      break;
    case Node::Kind::Assign:
    case Node::Kind::PreIncrement:
    case Node::Kind::PostIncrement:
      note_access(node.children[0], effects.writes);
      break;
    case Node::Kind::Call:
      if (unit_.functions.contains(node.text)) {
        effects.calls.insert(node.text);
      } else if (ends_run(node.text) || ends_run_if_false(node.text)) {
        effects.may_end_run = true;
      }
      break;
    case Node::Kind::Loop:
    case Node::Kind::Goto:
      effects.may_run_for_ever = true;
      break;
    default:
      break;
  }
  for (const Node& child : node.children) collect(child, effects);
}

Effects EffectTable::direct(const Node& node) const {
  Effects effects;
  collect(node, effects);
  return effects;
}

Effects EffectTable::of(const Node& node) const {
  Effects effects = direct(node);
  for (const std::string& callee : std::set(effects.calls)) effects.add(of_function(callee));
  return effects;
}

}  // namespace haltcert::c
