// Between our terms and Z3's.
#pragma once

#include <z3++.h>

#include <functional>
#include <string>

#include "prover/logic/simplex.hpp"
#include "prover/program/program.hpp"

namespace haltcert {

// The one context of this process. Techniques run in processes of their own, which the strategy
// stops and kills, so they set no Z3 time-outs; those use threads, which do not survive a fork.
z3::context& smt();

// A solver without preprocessing. With `effort`, each check gives up after that many of Z3's
// resource units, which, unlike seconds, are the same on every machine.
z3::solver make_solver(unsigned effort = 0);

z3::expr fresh_int(const std::string& prefix = "v");
z3::expr fresh_bool(const std::string& prefix = "b");
z3::expr to_z3(const Integer& value);
Integer integer_in(const z3::model& model, const z3::expr& term);
Rational rational_in(const z3::model& model, const z3::expr& term);

using Z3Variables = std::function<z3::expr(Var)>;
z3::expr to_z3(const Linear& term, const Z3Variables& variable);
z3::expr to_z3(const Constraint& constraint, const Z3Variables& variable);
z3::expr to_z3(const Cube& cube, const Z3Variables& variable);
z3::expr to_z3(const Residue& residue, const Z3Variables& variable);
z3::expr to_z3(const Term& term, const std::function<z3::expr(const Term& variable)>& variable);

// For a term without quantifiers. Linear comparisons come out in readable form.
Term from_z3(const z3::expr& term, const std::function<Term(const z3::expr& constant)>& variable);

}  // namespace haltcert
