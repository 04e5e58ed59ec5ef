#include "prover/logic/projection.hpp"

#include <algorithm>

#include "prover/logic/shadow.hpp"

namespace haltcert::logic {
namespace {

Integer residue(const Integer& value, const Integer& modulus) {
  Integer result;
  mpz_mod(result.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  return result;
}

// A constraint and a variable in it.
struct Pivot {
  std::size_t row;
  Var var;
  Integer size;
};

// Among the equalities, the smallest coefficient of a variable that has to go.
std::optional<Pivot> best_pivot(const Cube& cube, const Variables& keep) {
  std::optional<Pivot> best;
  for (std::size_t row = 0; row < cube.size(); ++row) {
    if (!cube[row].is_equality) continue;
    for (const auto& [var, coefficient] : cube[row].term.monomials()) {
      if (keep(var) || (best && abs(coefficient) >= best->size)) continue;
      best = Pivot{row, var, abs(coefficient)};
      if (best->size == 1) return best;
    }
  }
  return best;
}

class Projector {
 public:
  explicit Projector(Sample sample)
      : region_{std::move(sample.cube), {}}, point_(std::move(sample.point)) {}

  Region onto(const Variables& keep) {
    while (true) {
      if (const std::optional<Pivot> pivot = best_pivot(region_.cube, keep)) {
        solve(pivot->var, region_.cube[pivot->row].term);
      } else if (const std::optional<Var> var = unwanted(keep)) {
        fix_residue(*var);
        resolve(*var);
        normalise(region_.cube);
      } else {
        break;
      }
    }
    normalise(region_.cube);
    return std::move(region_);
  }

 private:
  [[nodiscard]] std::optional<Var> unwanted(const Variables& keep) const {
    std::vector<const Linear*> terms;
    for (const Constraint& constraint : region_.cube) terms.push_back(&constraint.term);
    for (const Divisibility& entry : region_.divisible) terms.push_back(&entry.term);
    for (const Linear* term : terms) {
      for (const Linear::Monomial& monomial : term->monomials()) {
        if (!keep(monomial.first)) return monomial.first;
      }
    }
    return std::nullopt;
  }

  // Eliminates the variable by `equation = 0`.
  void solve(Var var, Linear equation) {
    if (equation.coefficient(var) < 0) equation *= -1;
    const Integer scale = equation.coefficient(var);
    const auto reduce = [&](Linear& term) {
      if (!term.mentions(var)) return false;
      const Integer factor = -term.coefficient(var);
      (term *= scale).add(equation, factor);
      return true;
    };
    for (Constraint& constraint : region_.cube) reduce(constraint.term);
    std::erase_if(region_.cube, [](const Constraint& c) { return c.term.is_constant(); });
    for (Divisibility& entry : region_.divisible) {
      if (reduce(entry.term)) entry.modulus *= scale;
    }
    if (scale != 1) region_.divisible.push_back({scale, equation - Linear::of(var, scale)});
    reduce_divisibilities();
  }

  void reduce_divisibilities() {
    for (Divisibility& entry : region_.divisible) {
      Linear term(residue(entry.term.constant(), entry.modulus));
      for (const auto& [var, coefficient] : entry.term.monomials()) {
        term.add(Linear::of(var), residue(coefficient, entry.modulus));
      }
      const Integer common = gcd(term.content(), entry.modulus);
      entry = {entry.modulus / common, term.divide(common)};
    }
    std::erase_if(region_.divisible, [](const Divisibility& entry) { return entry.modulus == 1; });
  }

  // Writes the variable as period * var + rest, which takes it out of all divisibilities.
  void fix_residue(Var var) {
    Integer period = 1;
    for (const Divisibility& entry : region_.divisible) {
      if (entry.term.mentions(var)) period = lcm(period, entry.modulus);
    }
    if (period == 1) return;
    const Integer rest = residue(point_[var], period);
    point_[var] = (point_[var] - rest) / period;
    const std::map<Var, Linear> image{{var, Linear::of(var, period) + rest}};
    region_.cube = substitute(region_.cube, image);
    for (Divisibility& entry : region_.divisible) entry.term = entry.term.substitute(image);
    reduce_divisibilities();
  }

  // Eliminates a variable that occurs in inequalities only.
  void resolve(Var var) {
    std::vector<Linear> lower;
    std::vector<Linear> upper;
    for (const Constraint& constraint : region_.cube) {
      const int sign = sgn(constraint.term.coefficient(var));
      if (sign != 0) (sign > 0 ? lower : upper).push_back(constraint.term);
    }
    if (const std::optional<Cube> pairs = dark_shadow(var, lower, upper)) {
      std::erase_if(region_.cube, [&](const Constraint& c) { return c.term.mentions(var); });
      region_.cube = region_.cube + *pairs;
      return;
    }
    // Move the point down to the nearest lower bound, and let that define the variable.
    const auto room = [&](const Linear& bound) -> Integer {
      return bound.at(point_) / bound.coefficient(var);
    };
    const Linear& nearest =
        *std::min_element(lower.begin(), lower.end(),
                          [&](const auto& a, const auto& b) { return room(a) < room(b); });
    point_[var] -= room(nearest);
    solve(var, nearest - nearest.at(point_));
  }

  // Pugh's condition for an integer between all bounds, if it is small and holds at the point.
  [[nodiscard]] std::optional<Cube> dark_shadow(Var var, const std::vector<Linear>& lower,
                                                const std::vector<Linear>& upper) const {
    if (lower.size() * upper.size() > 2 * (lower.size() + upper.size())) return std::nullopt;
    Cube pairs;
    for (const Linear& below : lower) {
      for (const Linear& above : upper) {
        const Integer a = below.coefficient(var);
        const Integer b = -above.coefficient(var);
        pairs.push_back({below * b + above * a - Integer((a - 1) * (b - 1))});
        if (!pairs.back().holds_at(point_)) return std::nullopt;
      }
    }
    return pairs;
  }

  Region region_;
  Valuation point_;
};

std::size_t literal_count(const std::vector<Region>& regions) {
  std::size_t count = 0;
  for (const Region& region : regions) count += region.cube.size() + region.divisible.size();
  return count;
}

// Drops the conjuncts that the others imply.
Formula without_implied(Formulas parts) {
  for (std::size_t i = parts.size(); i-- > 0;) {
    const Formula part = parts[i];
    parts[i] = negated(part);
    parts[i] = satisfiable(all_of(parts)) ? part : truth(true);
  }
  return all_of(parts);
}

}  // namespace

Formulas literals_of(const Region& region) {
  Formulas literals;
  for (const Linear& term : inequalities(region.cube)) {
    literals.push_back(formula_of(Constraint{term}));
  }
  for (const auto& [modulus, term] : region.divisible) {
    literals.push_back(z3::mod(to_z3(term.without_constant(), constant), to_z3(modulus)) ==
                       to_z3(residue(-term.constant(), modulus)));
  }
  return literals;
}

Formula formula_of(const Region& region) {
  Formulas parts = literals_of({{}, region.divisible});
  for (const Constraint& constraint : region.cube) parts.push_back(formula_of(constraint));
  return all_of(parts);
}

Formula formula_of(const std::vector<Region>& regions) {
  Formulas parts;
  for (const Region& region : regions) parts.push_back(formula_of(region));
  return any_of(parts);
}

Region widened(const Region& region, Query& outside) {
  const std::optional<std::vector<std::size_t>> core = outside.core(literals_of(region));
  if (!core) throw GaveUp("a region meets what it should avoid");
  const std::vector<Linear> bounds = inequalities(region.cube);
  Region wider;
  for (const std::size_t used : *core) {
    if (used < bounds.size()) {
      wider.cube.push_back({bounds[used]});
    } else {
      wider.divisible.push_back(region.divisible[used - bounds.size()]);
    }
  }
  normalise(wider.cube);
  return wider;
}

Region project(Sample sample, const Variables& keep) {
  return Projector(std::move(sample)).onto(keep);
}

Region project(const Formula& formula, const z3::model& model, const Variables& keep) {
  return project(implicant(formula, model), keep);
}

Formula eliminate(const Formula& formula, const Variables& keep) {
  Formulas free;
  Formulas bound;
  for (const Formula& part : conjuncts(formula)) {
    const std::vector<Var> variables = variables_in(part);
    (std::all_of(variables.begin(), variables.end(), keep) ? free : bound).push_back(part);
  }
  if (bound.empty()) return formula;
  const Formula body = all_of(bound);
  Formulas parts;
  Query rest(formula);
  while (const std::optional<z3::model> model = rest.solve()) {
    parts.push_back(formula_of(project(body, *model, keep)));
    if (parts.back().is_true()) break;
    rest.add(!parts.back());
  }
  free.push_back(any_of(parts));
  return all_of(free);
}

Formula preimage(Cube relation, const Formula& target) {
  // Most variables are defined by an equality, and substituting these needs no case split.
  std::map<Var, Linear> images;
  for (const Var var : variables_in(target)) images[var] = Linear::of(primed(var));
  for (auto pivot = best_pivot(relation, is_current); pivot && pivot->size == 1;
       pivot = best_pivot(relation, is_current)) {
    const Linear& equation = relation[pivot->row].term;
    const std::map<Var, Linear> solved{
        {pivot->var, Linear::of(pivot->var) - equation * equation.coefficient(pivot->var)}};
    relation.erase(relation.begin() + static_cast<std::ptrdiff_t>(pivot->row));
    for (Constraint& constraint : relation) {
      if (constraint.term.mentions(pivot->var)) {
        constraint.term = constraint.term.substitute(solved);
      }
    }
    for (auto& [var, image] : images) {
      if (image.mentions(pivot->var)) image = image.substitute(solved);
    }
  }
  if (!normalise(relation)) return truth(false);
  return eliminate(all_of({formula_of(relation), replaced(target, images)}), is_current);
}

std::optional<std::vector<Region>> regions_of(const Formula& formula, std::size_t limit) {
  const std::vector<Var> variables = variables_in(formula);
  const Variables keep = [&](Var var) {
    return std::binary_search(variables.begin(), variables.end(), var);
  };
  std::vector<Region> regions;
  Query rest(formula);
  Query outside(negated(formula));
  while (const std::optional<z3::model> model = rest.solve()) {
    if (regions.size() == limit) return std::nullopt;
    regions.push_back(widened(project(formula, *model, keep), outside));
    drop_redundant(regions.back().cube);
    rest.add(!formula_of(regions.back()));
  }
  return regions;
}

Formula simplified(const Formula& formula) {
  if (formula.is_true() || formula.is_false()) return formula;
  constexpr std::size_t few = 6;
  const auto inside = regions_of(formula, few);
  if (inside && inside->size() <= 1) return formula_of(*inside);
  const auto outside = regions_of(negated(formula), 2 * few);
  if (inside && (!outside || literal_count(*inside) <= literal_count(*outside))) {
    return formula_of(*inside);
  }
  return without_implied(conjuncts(outside ? negated(formula_of(*outside)) : formula));
}

}  // namespace haltcert::logic
