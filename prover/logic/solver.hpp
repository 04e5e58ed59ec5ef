// Questions to Z3.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "prover/logic/formula.hpp"

namespace haltcert {

// Z3's resource units for one query. Only non-linear queries come near it.
constexpr unsigned query_effort = 300'000;

// A solver without preprocessing. With `effort`, each check gives up after that many of Z3's
// resource units, which, unlike seconds, are the same on every machine.
z3::solver make_solver(unsigned effort = 0);

// For searches that can do without an answer: both take `unknown` for no, and leave the solver as
// it was found.
std::optional<z3::model> model_with(z3::solver& solver, const Formula& formula);
bool refutes(z3::solver& solver, const Formula& formula);

// A conjunction that grows, for algorithms that need each answer: `unknown` throws GaveUp. Setting
// up a solver costs more than most of our questions, so queries borrow theirs from a pool.
class Query {
 public:
  explicit Query(const Formula& formula);
  Query(const Query&) = delete;
  Query& operator=(const Query&) = delete;
  ~Query();

  void add(const Formula& formula);
  std::optional<z3::model> solve();
  std::optional<z3::model> solve_with(const Formula& formula);
  // The positions of some of `parts` that together contradict the query; nothing if all do not.
  std::optional<std::vector<std::size_t>> core(const Formulas& parts);

  // How many questions all queries have put so far: a measure of work that is the same everywhere.
  static std::size_t count();

 private:
  bool check(const z3::expr_vector& assumptions);
  z3::solver solver_;
};

bool satisfiable(const Formula& formula);

}  // namespace haltcert
