// Questions about one cube, over the rationals. The search asks hundreds of thousands of them,
// each too small to repay the cost of setting up a solver.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "prover/logic/linear.hpp"

namespace haltcert {

using Rational = mpq_class;

class Simplex {
 public:
  explicit Simplex(const Cube& cube);

  [[nodiscard]] bool feasible() const { return feasible_; }

  // The least value of `term` on a feasible cube, rounded up; nothing if it has no lower bound.
  std::optional<Integer> minimum(const Linear& term);

  // Whether `term >= 0` holds at all integer points, as far as the rationals show it.
  bool implies(const Linear& term);

  // The constraints, by position, that make the cube infeasible or that prove the last minimum.
  [[nodiscard]] const std::vector<std::size_t>& reason() const { return reason_; }

  // A point of a feasible cube.
  [[nodiscard]] std::map<Var, Rational> point() const;

 private:
  // Unknowns are numbered: first a slack for each constraint, then the cube's variables.
  using Unknown = std::size_t;
  struct Entry {
    Unknown unknown;
    Integer coefficient;
  };
  // scale * basic = constant + sum of entries, with a positive scale. Other unknowns are at 0.
  struct Row {
    Unknown basic = 0;
    Integer scale = 1;
    Integer constant;
    std::vector<Entry> entries;
  };

  [[nodiscard]] bool is_slack(Unknown unknown) const { return unknown < is_equality_.size(); }
  [[nodiscard]] bool is_fixed(Unknown unknown) const;
  static const Integer* coefficient_in(const Row& row, Unknown unknown);
  static void eliminate(Row& row, const Row& definition);
  void pivot(std::size_t row, Unknown entering);
  bool make_free_variables_basic();
  bool restore_feasibility();
  void explain(const Row& row);
  [[nodiscard]] std::optional<Row> objective_of(const Linear& term) const;
  [[nodiscard]] std::optional<std::size_t> tightest_row(Unknown entering) const;

  std::vector<bool> is_equality_;
  std::map<Var, Unknown> unknown_of_;
  std::vector<Row> rows_;
  std::vector<std::size_t> reason_;
  bool feasible_ = false;
};

// Whether the cube has a rational point once it is tightened over the integers.
bool is_feasible(Cube cube);

// The point times the common denominator of its values.
Valuation scaled_to_integers(const std::map<Var, Rational>& point);

}  // namespace haltcert
