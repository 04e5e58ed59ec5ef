// Between our terms and Z3's.
#pragma once

#include <z3++.h>

#include <functional>
#include <stdexcept>
#include <string>

#include "prover/logic/simplex.hpp"

namespace haltcert {

// Z3 answered `unknown`, a budget ran out, or a formula is beyond a method. It is no fault.
class GaveUp : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The one context of this process. Techniques run in processes of their own, which the strategy
// stops and kills, so they set no Z3 time-outs; those use threads, which do not survive a fork.
z3::context& smt();

z3::expr fresh_int(const std::string& prefix = "v");
z3::expr fresh_bool(const std::string& prefix = "b");
z3::expr to_z3(const Integer& value);
Integer integer_in(const z3::model& model, const z3::expr& term);
Rational rational_in(const z3::model& model, const z3::expr& term);

using Z3Variables = std::function<z3::expr(Var)>;
z3::expr to_z3(const Linear& term, const Z3Variables& variable);
z3::expr to_z3(const Constraint& constraint, const Z3Variables& variable);
z3::expr to_z3(const Cube& cube, const Z3Variables& variable);
z3::expr to_z3(const Term& term, const std::function<z3::expr(const Term& variable)>& variable);

// Reads sums, and products with one varying factor. `other` is asked for every other subterm.
using Z3Atoms = std::function<Linear(const z3::expr&)>;
Linear linear_of(const z3::expr& term, const Z3Atoms& other);

// Linear comparisons come out in readable form. Throws GaveUp on what a witness cannot state.
Term from_z3(const z3::expr& term, const std::function<Term(const z3::expr& constant)>& variable);

}  // namespace haltcert
