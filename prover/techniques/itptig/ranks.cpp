#include "prover/techniques/itptig/ranks.hpp"

#include <set>

#include "prover/logic/interpolation.hpp"
#include "prover/logic/shadow.hpp"

namespace haltcert::itptig {
namespace {

// Linear conditions on the coefficients of a rank. Unknown v is the coefficient of variable v;
// Farkas multipliers are numbered like locals.
class RankConditions {
 public:
  explicit RankConditions(const Cube& relation) {
    for (const Constraint& row : relation) {
      for (const Linear::Monomial& monomial : row.term.monomials()) {
        if (logic::is_primed(monomial.first)) variables_.insert(logic::position(monomial.first));
      }
    }
  }

  void bounded_by(const Cube& relation) { implied(relation, false); }

  void falls_on(const Cube& relation, const Integer& amount) {
    conditions_.push_back({-implied(relation, true) - amount});
  }

  std::optional<Linear> solve() {
    for (const std::map<Var, Linear>& columns : sums_) {
      for (const auto& [var, column] : columns) conditions_.push_back({column, true});
    }
    const Simplex simplex(conditions_);
    if (!simplex.feasible()) return std::nullopt;
    Linear rank;
    for (const auto& [var, value] : logic::scaled_to_integers(simplex.point())) {
      if (logic::is_current(var)) rank.add(Linear::of(var), value);
    }
    if (rank.is_constant()) return std::nullopt;
    return rank.divide(rank.content());
  }

 private:
  // Demands that a weighted sum of the rows is rank(X), or rank(X) - rank(X'), plus a constant,
  // and gives that constant.
  Linear implied(const Cube& relation, bool as_difference) {
    std::map<Var, Linear>& columns = sums_.emplace_back();
    for (const Var var : variables_) {
      columns[var] = -Linear::of(var);
      if (as_difference) columns[logic::primed(var)] = Linear::of(var);
    }
    Linear constant;
    for (const Constraint& row : relation) {
      const Linear weight = Linear::of(next_weight_++);
      if (!row.is_equality) conditions_.push_back({weight});
      for (const auto& [var, coefficient] : row.term.monomials()) {
        columns[var].add(weight, coefficient);
      }
      constant.add(weight, row.term.constant());
    }
    return constant;
  }

  std::set<Var> variables_;
  std::vector<std::map<Var, Linear>> sums_;
  Cube conditions_;
  Var next_weight_ = first_local;
};

// The term t of which `constraint` says t(X') <= something(X).
Linear bounded_term(const Constraint& constraint) {
  Linear term;
  for (const auto& [var, coefficient] : constraint.term.monomials()) {
    if (logic::is_primed(var)) term.add(Linear::of(logic::position(var)), -coefficient);
  }
  return term.is_constant() ? term : term.divide(term.content());
}

}  // namespace

std::optional<Linear> find_rank(const Cube& relation, const std::vector<Cube>& others) {
  RankConditions conditions(relation);
  conditions.bounded_by(relation);
  conditions.falls_on(relation, 1);
  for (const Cube& other : others) conditions.falls_on(other, 0);
  return conditions.solve();
}

Cube domain_of(const Cube& relation) {
  return shadow(relation, logic::is_current).value_or(Cube{{Linear(-1)}});
}

RankCandidates rank_by_interpolation(const Cube& relation, const Formula& sink) {
  using namespace logic;  // NOLINT(google-build-using-namespace): every line speaks of formulas.
  constexpr std::size_t most_disjuncts = 3;
  const Cube domain = domain_of(relation);
  const Formula doomed = negated(preimage(relation, negated(sink)));
  const Formula escape = all_of({formula_of(domain), doomed, primed(negated(sink))});
  RankCandidates candidates;
  for (const Region& disjunct :
       interpolate(formula_of(relation), escape, is_endpoint, {.most_regions = most_disjuncts})) {
    // An interpolant says what falls, but seldom down to where: that is in the guards.
    if (const std::optional<Linear> rank = find_rank(disjunct.cube + domain)) {
      candidates.ranked.push_back(*rank);
      continue;
    }
    for (const Constraint& constraint : disjunct.cube) {
      const Linear term = bounded_term(constraint);
      if (!term.is_constant()) candidates.partial.push_back(term);
    }
  }
  return candidates;
}

}  // namespace haltcert::itptig
