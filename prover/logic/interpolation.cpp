#include "prover/logic/interpolation.hpp"

#include <algorithm>
#include <set>

#include "prover/logic/farkas.hpp"

namespace haltcert {
namespace {

// Integer weights, one for each row, with which the rows of an infeasible cube add up to a
// negative constant.
std::vector<Integer> farkas_weights(const Cube& rows) {
  FarkasSystem dual;
  const std::vector<Var> multipliers = dual.require_non_negative({{}, Linear(-1)}, rows);
  const Simplex solution(dual.take_conditions());
  if (!solution.feasible()) throw GaveUp("no Farkas weights for a conflict");
  Valuation scaled = scaled_to_integers(solution.point());
  std::vector<Integer> weights;
  for (const Var multiplier : multipliers) weights.push_back(scaled[multiplier]);
  return weights;
}

// Adds up those terms that are linked by variables outside `shared`, which then cancel.
std::vector<Linear> linked_sums(std::vector<Linear> terms, const std::set<Var>& shared) {
  std::vector<Linear> sums;
  while (!terms.empty()) {
    Linear sum = std::move(terms.back());
    terms.pop_back();
    const auto is_linked = [&](const Linear& term) {
      return std::ranges::any_of(sum.monomials(), [&](const auto& monomial) {
        return !shared.contains(monomial.first) && term.mentions(monomial.first);
      });
    };
    for (auto linked = std::ranges::find_if(terms, is_linked); linked != terms.end();
         linked = std::ranges::find_if(terms, is_linked)) {
      sum.add(*linked, 1);
      terms.erase(linked);
    }
    sums.push_back(std::move(sum));
  }
  return sums;
}

std::optional<Cube> separator(const Cube& a, const Cube& b, bool split_sums) {
  if (!split_sums) {
    const std::optional<Constraint> sum = farkas_interpolant(a, b);
    return sum ? std::optional(Cube{*sum}) : std::nullopt;
  }
  const std::optional<std::vector<Linear>> summands = farkas_summands(a, b);
  if (!summands) return std::nullopt;
  Cube cube;
  for (const Linear& summand : *summands) cube.push_back({summand});
  return cube;
}

// A set around the sample's point that contradicts `b`.
BasicSet separate(const Sample& a, const Formula& b, Query& in_b, const Variables& shared,
                  bool split_sums) {
  Cube cube;
  while (const std::optional<z3::model> model = in_b.solve_with(formula_of(cube))) {
    const std::optional<Cube> more = separator(a.cube, cube_around(b, *model).cube, split_sums);
    // Only integrality keeps the two apart.
    if (!more) return widened(project(a, shared), in_b);
    cube = cube + *more;
    normalise(cube);
  }
  return {cube, {}};
}

}  // namespace

std::optional<std::vector<Linear>> farkas_summands(const Cube& a, const Cube& b) {
  const Cube both = a + b;
  const Simplex simplex(both);
  if (simplex.feasible()) return std::nullopt;
  const std::vector<std::size_t>& conflict = simplex.reason();
  Cube rows;
  for (const std::size_t row : conflict) rows.push_back(both[row]);
  const std::vector<Integer> weights = farkas_weights(rows);
  std::vector<Linear> from_a;
  std::set<Var> shared;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (weights[i] == 0) continue;
    if (conflict[i] < a.size()) {
      from_a.push_back(rows[i].term * weights[i]);
      continue;
    }
    for (const Linear::Monomial& monomial : rows[i].term.monomials()) shared.insert(monomial.first);
  }
  return linked_sums(std::move(from_a), shared);
}

std::optional<Constraint> farkas_interpolant(const Cube& a, const Cube& b) {
  const std::optional<std::vector<Linear>> summands = farkas_summands(a, b);
  if (!summands) return std::nullopt;
  Linear sum;
  for (const Linear& summand : *summands) sum.add(summand, 1);
  if (!sum.is_constant()) sum.divide(sum.content());
  return Constraint{sum};
}

std::vector<BasicSet> interpolate(const Formula& a, const Formula& b, const Variables& shared,
                                  const InterpolationOptions& options) {
  std::vector<BasicSet> sets;
  Query rest_of_a(a);
  Query in_b(b);
  while (const std::optional<z3::model> model = rest_of_a.solve()) {
    sets.push_back(separate(cube_around(a, *model), b, in_b, shared, options.split_sums));
    if (sets.size() == options.most_sets) break;
    rest_of_a.add(!formula_of(sets.back()));
  }
  return sets;
}

}  // namespace haltcert
