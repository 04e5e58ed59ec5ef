// Linear terms and constraints with integer coefficients.
#pragma once

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "prover/logic/variable.hpp"

namespace haltcert {

using Valuation = std::map<Var, Integer>;
using Variables = std::function<bool(Var)>;
using Renaming = std::function<Var(Var)>;

class Linear {
 public:
  using Monomial = std::pair<Var, Integer>;

  Linear() = default;
  explicit Linear(Integer constant) : constant_(std::move(constant)) {}
  static Linear of(Var var, Integer coefficient = 1);

  // Sorted by variable; no coefficient is zero.
  [[nodiscard]] const std::vector<Monomial>& monomials() const { return monomials_; }
  [[nodiscard]] const Integer& constant() const { return constant_; }
  [[nodiscard]] Integer coefficient(Var var) const;
  [[nodiscard]] bool mentions(Var var) const;
  [[nodiscard]] bool is_constant() const { return monomials_.empty(); }
  // The greatest common divisor of the coefficients; 0 for a constant.
  [[nodiscard]] Integer content() const;
  [[nodiscard]] Linear without_constant() const;
  // Variables that have no value count as 0.
  [[nodiscard]] Integer at(const Valuation& values) const;

  Linear& add(const Linear& other, const Integer& factor);
  Linear& operator+=(const Integer& constant);
  Linear& operator*=(const Integer& factor);
  // `divisor` divides all coefficients; the constant is rounded down.
  Linear& divide(const Integer& divisor);

  // All at once; variables that `images` does not list stay.
  [[nodiscard]] Linear substitute(const std::map<Var, Linear>& images) const;
  [[nodiscard]] Linear rename(const Renaming& name) const;

  bool operator==(const Linear& other) const = default;
  bool operator<(const Linear& other) const;

 private:
  std::vector<Monomial> monomials_;
  Integer constant_;
};

// A term for some variables.
using Substitution = std::map<Var, Linear>;

Substitution substitution_of(const Valuation& values);

// Whether the term speaks only of these variables, which are in order.
bool is_over(const Linear& term, const std::vector<Var>& variables);
// Whether the term has variables, and only current ones.
bool is_over_state(const Linear& term);

Linear operator+(Linear left, const Linear& right);
Linear operator-(Linear left, const Linear& right);
Linear operator-(Linear term);
Linear operator+(Linear term, const Integer& constant);
Linear operator-(Linear term, const Integer& constant);
Linear operator*(Linear term, const Integer& factor);

// term >= 0, or term = 0.
struct Constraint {
  Linear term;
  bool is_equality = false;

  [[nodiscard]] bool holds_at(const Valuation& values) const;
  bool operator==(const Constraint& other) const = default;
  bool operator<(const Constraint& other) const;
};

// A conjunction.
using Cube = std::vector<Constraint>;

// The complement of `term >= 0` over the integers.
Constraint below_zero(const Linear& term);

// Tightens over the integers, drops what a parallel constraint implies, joins opposite bounds
// into equalities and sorts. False if that shows the cube to be empty.
bool normalise(Cube& cube);

// Terms t whose `t >= 0` together say what the cube says.
std::vector<Linear> inequalities(const Cube& cube);

Cube substitute(const Cube& cube, const Substitution& images);
Cube renamed(Cube cube, const Renaming& name);
Cube operator+(Cube left, const Cube& right);

// Readable terms, such as (< x y) rather than (>= (+ (- x) y (- 1)) 0).
using VariableTerms = std::function<Term(Var)>;
Term to_term(const Linear& term, const VariableTerms& variable = variable_term);
Term to_term(const Constraint& constraint, const VariableTerms& variable = variable_term);
Term to_term(const Cube& cube, const VariableTerms& variable = variable_term);

}  // namespace haltcert
