// Integer and Boolean terms: immutable, sort-checked and shared.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace haltcert {

using Integer = mpz_class;

enum class Sort : std::uint8_t { Int, Bool };

// Operators mean what they mean in SMT-LIB. Sub with one argument is negation. Comparisons, Div,
// Mod, Implies and Xor have exactly two arguments; readers unfold longer chains.
enum class Op : std::uint8_t {
  Numeral,
  Variable,
  True,
  False,
  Add,
  Sub,
  Mul,
  Div,
  Mod,
  Abs,
  Ite,
  Eq,
  Distinct,
  Lt,
  Le,
  Gt,
  Ge,
  And,
  Or,
  Not,
  Implies,
  Xor,
  Exists,
  Forall,  // Arguments: the bound variables, then the body.
};

inline bool is_quantifier(Op op) {
  return op == Op::Exists || op == Op::Forall;
}

enum class Role : std::uint8_t {
  Current,  // An argument of the location, by position.
  Next,     // The same in the second state of a relation.
  Local,    // Chosen anew at each step; in a `repeat`, local 0 is the counter.
  Bound,    // Bound by a quantifier.
};

// Variables are numbers, not names, so that no text of a user's file can reach a solver.
struct Variable {
  Role role = Role::Current;
  std::size_t index = 0;
  auto operator<=>(const Variable&) const = default;
};

class Term {
 public:
  // Keeps recursive walks and destructors within the stack.
  static constexpr std::size_t max_depth = 10000;

  Term();  // true
  static Term numeral(Integer value);
  static Term boolean(bool value);
  static Term variable(Variable variable, Sort sort = Sort::Int);
  static Term current(std::size_t index);
  static Term next(std::size_t index);
  static Term local(std::size_t index, Sort sort = Sort::Int);
  // Throws InputError if the number or the sorts of the arguments do not fit, or if the term
  // would be deeper than max_depth. Quantifiers bind Bound variables, each its own.
  static Term apply(Op op, std::vector<Term> arguments);

  [[nodiscard]] Op op() const;
  [[nodiscard]] Sort sort() const;
  [[nodiscard]] const Integer& value() const;  // Of a numeral.
  [[nodiscard]] Variable as_variable() const;  // Of a variable.
  [[nodiscard]] const std::vector<Term>& arguments() const;
  [[nodiscard]] std::size_t depth() const;  // 0 if there are no arguments.
  [[nodiscard]] bool is_true() const { return op() == Op::True; }
  [[nodiscard]] bool is_false() const { return op() == Op::False; }
  // The same for all copies of one term: the key for memoising a walk over shared subterms.
  [[nodiscard]] const void* identity() const { return node_.get(); }

 private:
  struct Node;
  explicit Term(std::shared_ptr<const Node> node) : node_(std::move(node)) {}
  std::shared_ptr<const Node> node_;
};

// These three drop `true` and `false` where they can, and accept any number of parts.
Term conjunction(std::vector<Term> parts);
Term disjunction(std::vector<Term> parts);
Term negation(const Term& formula);

// Every subterm of the roots once, each after its arguments.
std::vector<Term> subterms(const std::vector<Term>& roots);

// The SMT-LIB name of an operator; empty for numerals and variables.
std::string symbol_of(Op op);

// Replaces each free variable by what `image` gives for it. Linear in the shared size.
Term substitute(const Term& term, const std::function<Term(const Term& variable)>& image);

// The same for several terms, which keep the subterms that they share.
std::vector<Term> substitute_all(const std::vector<Term>& terms,
                                 const std::function<Term(const Term& variable)>& image);

// The operator of `term` on other arguments; `term` itself if they are the same.
Term with_arguments(const Term& term, std::vector<Term> arguments);

// The free variables, each once.
std::vector<Term> free_variables(const Term& term);

// The exact value of a term without quantifiers; Booleans are 0 and 1.
// Throws std::domain_error on a quantifier or a division by zero.
Integer evaluate(const Term& term, const std::function<Integer(Variable)>& value_of);

// SMT-LIB text, written as a tree.
std::string to_text(const Term& term, const std::function<std::string(Variable)>& name_of);

}  // namespace haltcert
