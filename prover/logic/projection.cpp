#include "prover/logic/projection.hpp"

#include <algorithm>

#include "prover/logic/fourier_motzkin.hpp"

namespace haltcert {
namespace {

constexpr std::size_t most_pairs_per_bound = 2;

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
      : set_{std::move(sample.cube), {}}, point_(std::move(sample.point)) {}

  BasicSet onto(const Variables& keep) {
    while (true) {
      if (const std::optional<Pivot> pivot = best_pivot(set_.cube, keep)) {
        solve(pivot->var, set_.cube[pivot->row].term);
      } else if (const std::optional<Var> var = unwanted(keep)) {
        fix_residue(*var);
        resolve(*var);
        normalise(set_.cube);
      } else {
        break;
      }
    }
    normalise(set_.cube);
    return std::move(set_);
  }

 private:
  [[nodiscard]] std::optional<Var> unwanted(const Variables& keep) const {
    std::vector<const Linear*> terms;
    for (const Constraint& constraint : set_.cube) terms.push_back(&constraint.term);
    for (const Divisibility& entry : set_.divisible) terms.push_back(&entry.term);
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
    for (Constraint& constraint : set_.cube) cancel(constraint.term, equation, var);
    std::erase_if(set_.cube, [](const Constraint& c) { return c.term.is_constant(); });
    for (Divisibility& entry : set_.divisible) {
      if (entry.term.mentions(var)) entry.modulus *= scale;
      cancel(entry.term, equation, var);
    }
    if (scale != 1) set_.divisible.push_back({scale, equation - Linear::of(var, scale)});
    reduce_divisibilities();
  }

  void reduce_divisibilities() {
    for (Divisibility& entry : set_.divisible) {
      Linear term(residue(entry.term.constant(), entry.modulus));
      for (const auto& [var, coefficient] : entry.term.monomials()) {
        term.add(Linear::of(var), residue(coefficient, entry.modulus));
      }
      const Integer common = gcd(term.content(), entry.modulus);
      entry = {entry.modulus / common, term.divide(common)};
    }
    std::erase_if(set_.divisible, [](const Divisibility& entry) { return entry.modulus == 1; });
  }

  // Writes the variable as period * var + rest, which takes it out of all divisibilities.
  void fix_residue(Var var) {
    Integer period = 1;
    for (const Divisibility& entry : set_.divisible) {
      if (entry.term.mentions(var)) period = lcm(period, entry.modulus);
    }
    if (period == 1) return;
    const Integer rest = residue(point_[var], period);
    point_[var] = (point_[var] - rest) / period;
    const Substitution image{{var, Linear::of(var, period) + rest}};
    set_.cube = substitute(set_.cube, image);
    for (Divisibility& entry : set_.divisible) entry.term = entry.term.substitute(image);
    reduce_divisibilities();
  }

  // Eliminates a variable that occurs in inequalities only.
  void resolve(Var var) {
    const VariableBounds bounds(set_.cube, var);
    if (bounds.pairs() <= most_pairs_per_bound * bounds.count()) {
      const Cube shadow = bounds.dark_shadow();
      if (std::ranges::all_of(shadow, [&](const Constraint& c) { return c.holds_at(point_); })) {
        return replace_bounds(set_.cube, var, shadow);
      }
    }
    // Move the point down to the nearest lower bound, and let that define the variable.
    const auto room = [&](const Linear& bound) -> Integer {
      return bound.at(point_) / bound.coefficient(var);
    };
    const Linear nearest = std::ranges::min(bounds.lower, {}, room);
    point_[var] -= room(nearest);
    solve(var, nearest - nearest.at(point_));
  }

  BasicSet set_;
  Valuation point_;
};

std::size_t literal_count(const std::vector<BasicSet>& sets) {
  std::size_t count = 0;
  for (const BasicSet& set : sets) count += set.cube.size() + set.divisible.size();
  return count;
}

}  // namespace

Formulas literals_of(const BasicSet& set) {
  Formulas literals;
  for (const Linear& term : inequalities(set.cube)) {
    literals.push_back(formula_of(Constraint{term}));
  }
  for (const auto& [modulus, term] : set.divisible) {
    literals.push_back(z3::mod(to_z3(term.without_constant(), constant), to_z3(modulus)) ==
                       to_z3(residue(-term.constant(), modulus)));
  }
  return literals;
}

Formula formula_of(const BasicSet& set) {
  Formulas parts = literals_of({{}, set.divisible});
  for (const Constraint& constraint : set.cube) parts.push_back(formula_of(constraint));
  return all_of(parts);
}

Formula formula_of(const std::vector<BasicSet>& sets) {
  Formulas parts;
  for (const BasicSet& set : sets) parts.push_back(formula_of(set));
  return any_of(parts);
}

BasicSet widened(const BasicSet& set, Query& outside) {
  const std::optional<std::vector<std::size_t>> core = outside.core(literals_of(set));
  if (!core) throw GaveUp("a set meets what it should avoid");
  const std::vector<Linear> bounds = inequalities(set.cube);
  BasicSet wider;
  for (const std::size_t used : *core) {
    if (used < bounds.size()) {
      wider.cube.push_back({bounds[used]});
    } else {
      wider.divisible.push_back(set.divisible[used - bounds.size()]);
    }
  }
  normalise(wider.cube);
  return wider;
}

BasicSet project(Sample sample, const Variables& keep) {
  return Projector(std::move(sample)).onto(keep);
}

BasicSet project(const Formula& formula, const z3::model& model, const Variables& keep) {
  return project(cube_around(formula, model), keep);
}

Formula eliminate(const Formula& formula, const Variables& keep, std::size_t most_sets) {
  Formulas free;
  Formulas bound;
  for (const Formula& part : conjuncts(formula)) {
    const std::vector<Var> variables = variables_in(part);
    (std::ranges::all_of(variables, keep) ? free : bound).push_back(part);
  }
  if (bound.empty()) return formula;
  const Formula body = all_of(bound);
  Formulas parts;
  Query rest(formula);
  while (const std::optional<z3::model> model = rest.solve()) {
    if (parts.size() == most_sets) throw GaveUp("a projection has too many parts");
    parts.push_back(formula_of(project(body, *model, keep)));
    if (parts.back().is_true()) break;
    rest.add(!parts.back());
  }
  free.push_back(any_of(parts));
  return all_of(free);
}

Formula preimage(Cube relation, const Formula& target) {
  // Most variables are defined by an equality, and substituting these needs no case split.
  Substitution images;
  for (const Var var : variables_in(target)) images[var] = Linear::of(primed(var));
  for (auto pivot = best_pivot(relation, is_current); pivot && pivot->size == 1;
       pivot = best_pivot(relation, is_current)) {
    const Linear& equation = relation[pivot->row].term;
    const Substitution solved{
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

std::optional<std::vector<BasicSet>> basic_sets_of(const Formula& formula, std::size_t limit) {
  const std::vector<Var> variables = variables_in(formula);
  const Variables keep = [&](Var var) { return std::ranges::binary_search(variables, var); };
  std::vector<BasicSet> sets;
  Query rest(formula);
  Query outside(negated(formula));
  while (const std::optional<z3::model> model = rest.solve()) {
    if (sets.size() == limit) return std::nullopt;
    sets.push_back(widened(project(formula, *model, keep), outside));
    drop_redundant(sets.back().cube);
    rest.add(!formula_of(sets.back()));
  }
  return sets;
}

Formula without_implied(Formulas parts) {
  z3::solver solver = make_solver(query_effort);
  for (std::size_t i = parts.size(); i-- > 0;) {
    const Formula part = parts[i];
    parts[i] = negated(part);
    parts[i] = refutes(solver, all_of(parts)) ? truth(true) : part;
  }
  return all_of(parts);
}

Formula simplified(const Formula& formula) {
  if (formula.is_true() || formula.is_false()) return formula;
  constexpr std::size_t few = 6;
  const auto inside = basic_sets_of(formula, few);
  if (inside && inside->size() <= 1) return formula_of(*inside);
  const auto outside = basic_sets_of(negated(formula), 2 * few);
  if (inside && (!outside || literal_count(*inside) <= literal_count(*outside))) {
    return formula_of(*inside);
  }
  return without_implied(conjuncts(outside ? negated(formula_of(*outside)) : formula));
}

}  // namespace haltcert
