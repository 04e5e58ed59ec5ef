#include "prover/techniques/itptig/ranks.hpp"

#include <set>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/logic/interpolation.hpp"
#include "prover/logic/rank_synthesis.hpp"

namespace haltcert::itptig {
namespace {

// The term t of which `constraint` says t(X') <= something(X).
Linear bounded_term(const Constraint& constraint) {
  Linear term;
  for (const auto& [var, coefficient] : constraint.term.monomials()) {
    if (is_primed(var)) term.add(Linear::of(unprimed(var)), -coefficient);
  }
  return term.is_constant() ? term : term.divide(term.content());
}

}  // namespace

std::optional<Linear> find_rank(const Cube& relation, const std::vector<Cube>& others) {
  RankingProblem problem{.variables = {{0, {}}}};
  Substitution updates;
  for (const Constraint& row : relation) {
    for (const auto& [var, coefficient] : row.term.monomials()) {
      if (!is_primed(var)) continue;
      problem.variables[0].insert(unprimed(var));
      updates[unprimed(var)] = Linear::of(var);
    }
  }
  problem.edges.push_back({0, 0, relation, updates});
  for (const Cube& other : others) problem.edges.push_back({0, 0, other, updates});
  const std::optional<Phases> phases = rank_first_edge(problem);
  if (!phases || phases->front().at(0).is_constant()) return std::nullopt;
  return phases->front().at(0).without_constant();
}

Cube domain_of(const Cube& relation) {
  return project_convex(relation, is_current).value_or(Cube{{Linear(-1)}});
}

RankCandidates rank_by_interpolation(const Cube& relation, const Formula& sink) {
  constexpr std::size_t most_disjuncts = 3;
  const Cube domain = domain_of(relation);
  const Formula doomed = negated(preimage(relation, negated(sink)));
  const Formula escape = all_of({formula_of(domain), doomed, primed(negated(sink))});
  RankCandidates candidates;
  for (const BasicSet& disjunct :
       interpolate(formula_of(relation), escape, is_endpoint, {.most_sets = most_disjuncts})) {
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
