// The integer variables of the search.
#pragma once

#include <cassert>
#include <compare>
#include <cstddef>
#include <cstdint>

#include "witness-format/terms/term.hpp"

namespace haltcert {

// Ordered by kind first, so the monomials of a linear term begin with the state and end with the
// variables that projection removes.
struct Var {
  enum class Kind : std::uint8_t {
    Current,  // An argument of a location, by position.
    Next,     // The same in the second state of a relation.
    Middle,   // The same in a state between those two.
    Local,    // Chosen by one transition.
    Symbol,   // An unknown that its maker numbers: an input of a symbolic run, a Farkas multiplier.
    Fresh,    // From fresh_variable(), and so unlike any other.
  };

  Kind kind = Kind::Current;
  std::uint32_t index = 0;

  static Var current(std::size_t index) { return of(Kind::Current, index); }
  static Var local(std::size_t index) { return of(Kind::Local, index); }
  static Var symbol(std::size_t index) { return of(Kind::Symbol, index); }
  static Var of(Kind kind, std::size_t index) { return {kind, static_cast<std::uint32_t>(index)}; }
  auto operator<=>(const Var&) const = default;
};

inline bool is_current(Var var) {
  return var.kind == Var::Kind::Current;
}
inline bool is_primed(Var var) {
  return var.kind == Var::Kind::Next;
}
inline bool is_middle(Var var) {
  return var.kind == Var::Kind::Middle;
}
inline bool is_local(Var var) {
  return var.kind == Var::Kind::Local;
}
inline bool is_endpoint(Var var) {
  return is_current(var) || is_primed(var);
}

// The same argument in another state.
inline Var in_state(Var::Kind state, Var var) {
  assert(is_endpoint(var) || is_middle(var));
  return {state, var.index};
}
inline Var primed(Var var) {
  return in_state(Var::Kind::Next, var);
}
inline Var middle(Var var) {
  return in_state(Var::Kind::Middle, var);
}
inline Var unprimed(Var var) {
  return in_state(Var::Kind::Current, var);
}

inline Var fresh_variable() {
  static std::size_t count = 0;
  return Var::of(Var::Kind::Fresh, count++);
}

// Between these and the variables of a system or a witness.
inline Var var_of(Variable variable) {
  assert(variable.role != Role::Bound);
  if (variable.role == Role::Local) return Var::local(variable.index);
  return Var::of(variable.role == Role::Next ? Var::Kind::Next : Var::Kind::Current,
                 variable.index);
}
inline Term variable_term(Var var) {
  assert(is_endpoint(var) || is_local(var));
  if (is_local(var)) return Term::local(var.index);
  return is_primed(var) ? Term::next(var.index) : Term::current(var.index);
}

}  // namespace haltcert
