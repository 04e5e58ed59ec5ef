// What expressions and functions may read, write and call.
#pragma once

#include <map>
#include <set>
#include <string>

#include "c-frontend/syntax.hpp"

namespace haltcert::c {

// Stands for all that a pointer can reach.
constexpr DeclarationId all_memory = 0;

// Of functions without a body, by name.
bool ends_run(const std::string& function);
bool ends_run_if_false(const std::string& function);

// Whether a `break`, `continue`, `return` or `goto` in a statement expression may leave `node`.
bool may_jump_out(const Node& node);

struct Effects {
  std::set<DeclarationId> reads;
  std::set<DeclarationId> writes;
  std::set<std::string> calls;  // Functions with a body.
  bool may_end_run = false;
  bool may_run_for_ever = false;

  void add(const Effects& more);
  // Whether it can matter which of the two happens first.
  [[nodiscard]] bool conflicts_with(const Effects& other) const;
};

class EffectTable {
 public:
  explicit EffectTable(const Unit& unit);

  // Without those of the functions that it calls.
  [[nodiscard]] Effects direct(const Node& node) const;
  [[nodiscard]] Effects of(const Node& node) const;
  // What a caller can notice, also through the function's own calls.
  [[nodiscard]] const Effects& of_function(const std::string& name) const {
    return functions_.at(name);
  }
  [[nodiscard]] bool is_addressed(DeclarationId id) const { return addressed_.contains(id); }
  [[nodiscard]] bool is_recursive(const std::string& name) const {
    return of_function(name).calls.contains(name);
  }

 private:
  void collect(const Node& node, Effects& effects) const;
  void note_access(const Node& target, std::set<DeclarationId>& accessed) const;
  [[nodiscard]] Effects seen_by_callers(const Function& function, Effects effects) const;

  const Unit& unit_;
  std::set<DeclarationId> addressed_;  // Variables under an `&`.
  std::map<std::string, Effects> functions_;
};

}  // namespace haltcert::c
