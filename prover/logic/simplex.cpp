// Every choice of a pivot takes the unknown with the least number (Bland's rule), so none cycles.
#include "prover/logic/simplex.hpp"

#include <algorithm>

namespace haltcert {

Simplex::Simplex(const Cube& cube) {
  for (const Constraint& constraint : cube) {
    is_equality_.push_back(constraint.is_equality);
    for (const auto& [var, coefficient] : constraint.term.monomials()) unknown_of_.emplace(var, 0);
  }
  Unknown next = cube.size();
  for (auto& [var, unknown] : unknown_of_) unknown = next++;
  rows_.reserve(cube.size());
  for (const Constraint& constraint : cube) {
    Row row{rows_.size(), 1, constraint.term.constant(), {}};
    row.entries.reserve(constraint.term.monomials().size());
    for (const auto& [var, coefficient] : constraint.term.monomials()) {
      row.entries.push_back({unknown_of_[var], coefficient});
    }
    rows_.push_back(std::move(row));
  }
  feasible_ = make_free_variables_basic() && restore_feasibility();
}

bool Simplex::is_fixed(Unknown unknown) const {
  return is_slack(unknown) && is_equality_[unknown];
}

const Integer* Simplex::coefficient_in(const Row& row, Unknown unknown) {
  for (const Entry& entry : row.entries) {
    if (entry.unknown >= unknown) return entry.unknown == unknown ? &entry.coefficient : nullptr;
  }
  return nullptr;
}

void Simplex::eliminate(Row& row, const Row& definition) {
  const Integer* found = coefficient_in(row, definition.basic);
  if (found == nullptr) return;
  const Integer factor = *found;
  if (definition.scale != 1) {
    row.scale *= definition.scale;
    row.constant *= definition.scale;
    for (Entry& entry : row.entries) entry.coefficient *= definition.scale;
  }
  mpz_addmul(row.constant.get_mpz_t(), factor.get_mpz_t(), definition.constant.get_mpz_t());
  std::vector<Entry> merged;
  merged.reserve(row.entries.size() + definition.entries.size());
  auto theirs = definition.entries.begin();
  const auto take_theirs_below = [&](Unknown limit) {
    for (; theirs != definition.entries.end() && theirs->unknown < limit; ++theirs) {
      merged.push_back({theirs->unknown, factor * theirs->coefficient});
    }
  };
  for (Entry& entry : row.entries) {
    take_theirs_below(entry.unknown);
    if (theirs != definition.entries.end() && theirs->unknown == entry.unknown) {
      mpz_addmul(entry.coefficient.get_mpz_t(), factor.get_mpz_t(),
                 (theirs++)->coefficient.get_mpz_t());
    }
    if (entry.unknown != definition.basic && entry.coefficient != 0) {
      merged.push_back(std::move(entry));
    }
  }
  take_theirs_below(SIZE_MAX);
  row.entries = std::move(merged);
  if (row.scale == 1) return;
  Integer divisor = gcd(row.scale, row.constant);
  for (const Entry& entry : row.entries) divisor = gcd(divisor, entry.coefficient);
  row.scale /= divisor;
  row.constant /= divisor;
  for (Entry& entry : row.entries) entry.coefficient /= divisor;
}

void Simplex::pivot(std::size_t row, Unknown entering) {
  Row& solved = rows_[row];
  auto& entries = solved.entries;
  const auto at = [&](Unknown unknown) {
    return std::ranges::find_if(entries,
                                [&](const Entry& entry) { return entry.unknown >= unknown; });
  };
  Integer coefficient = std::move(at(entering)->coefficient);
  entries.erase(at(entering));
  entries.insert(at(solved.basic), {solved.basic, -solved.scale});
  if (coefficient > 0) {
    solved.constant = -solved.constant;
    for (Entry& entry : entries) entry.coefficient = -entry.coefficient;
  }
  solved.basic = entering;
  solved.scale = abs(coefficient);
  for (Row& other : rows_) {
    if (&other != &solved) eliminate(other, solved);
  }
}

// Equalities go first. One that is then left without a variable follows from the others or
// contradicts them, and no later pivot touches it.
bool Simplex::make_free_variables_basic() {
  for (const bool equalities : {true, false}) {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const Row& row = rows_[i];
      if (is_equality_[i] != equalities) continue;
      if (!row.entries.empty() && !is_slack(row.entries.back().unknown)) {
        pivot(i, row.entries.back().unknown);
      } else if (equalities && row.constant != 0) {
        explain(row);
        reason_.push_back(row.basic);
        return false;
      }
    }
  }
  return true;
}

bool Simplex::restore_feasibility() {
  while (true) {
    std::optional<std::size_t> broken;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (is_slack(rows_[i].basic) && rows_[i].constant < 0 &&
          (!broken || rows_[i].basic < rows_[*broken].basic)) {
        broken = i;
      }
    }
    if (!broken) return true;
    const Row& row = rows_[*broken];
    const auto raising = std::ranges::find_if(
        row.entries, [&](const Entry& e) { return e.coefficient > 0 && !is_fixed(e.unknown); });
    if (raising == row.entries.end()) {
      explain(row);
      reason_.push_back(row.basic);
      return false;
    }
    pivot(*broken, raising->unknown);
  }
}

void Simplex::explain(const Row& row) {
  reason_.clear();
  for (const Entry& entry : row.entries) reason_.push_back(entry.unknown);
}

// Nothing if the term depends on a variable that the cube leaves free.
std::optional<Simplex::Row> Simplex::objective_of(const Linear& term) const {
  Row objective{SIZE_MAX, 1, term.constant(), {}};
  for (const auto& [var, coefficient] : term.monomials()) {
    const auto found = unknown_of_.find(var);
    if (found == unknown_of_.end()) return std::nullopt;
    objective.entries.push_back({found->second, coefficient});
  }
  for (const Row& row : rows_) {
    if (!is_slack(row.basic)) eliminate(objective, row);
  }
  if (!objective.entries.empty() && !is_slack(objective.entries.back().unknown)) {
    return std::nullopt;
  }
  return objective;
}

std::optional<std::size_t> Simplex::tightest_row(Unknown entering) const {
  std::optional<std::size_t> best;
  const Integer* best_rate = nullptr;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Row& row = rows_[i];
    const Integer* rate = is_slack(row.basic) ? coefficient_in(row, entering) : nullptr;
    if (rate == nullptr || *rate > 0) continue;
    const int order = best ? cmp(row.constant * *best_rate, rows_[*best].constant * *rate) : 1;
    if (order > 0 || (order == 0 && row.basic < rows_[*best].basic)) {
      best = i;
      best_rate = rate;
    }
  }
  return best;
}

std::optional<Integer> Simplex::minimum(const Linear& term) {
  std::optional<Row> objective = objective_of(term);
  while (objective) {
    const auto& entries = objective->entries;
    const auto lowering = std::ranges::find_if(entries, [&](const Entry& entry) {
      return entry.coefficient < 0 && !is_fixed(entry.unknown);
    });
    if (lowering == entries.end()) {
      explain(*objective);
      Integer least;
      mpz_cdiv_q(least.get_mpz_t(), objective->constant.get_mpz_t(), objective->scale.get_mpz_t());
      return least;
    }
    const std::optional<std::size_t> row = tightest_row(lowering->unknown);
    if (!row) break;
    pivot(*row, lowering->unknown);
    eliminate(*objective, rows_[*row]);
  }
  return std::nullopt;
}

bool Simplex::implies(const Linear& term) {
  if (!feasible_) return true;
  const std::optional<Integer> least = minimum(term);
  return least && *least >= 0;
}

std::map<Var, Rational> Simplex::point() const {
  assert(feasible_);
  std::map<Unknown, Rational> values;
  for (const Row& row : rows_) values[row.basic] = Rational(row.constant) / Rational(row.scale);
  std::map<Var, Rational> point;
  for (const auto& [var, unknown] : unknown_of_) point[var] = values[unknown];
  return point;
}

bool is_feasible(Cube cube) {
  return normalise(cube) && Simplex(cube).feasible();
}

Valuation scaled_to_integers(const std::map<Var, Rational>& point) {
  Integer scale = 1;
  for (const auto& [var, value] : point) scale = lcm(scale, value.get_den());
  Valuation scaled;
  for (const auto& [var, value] : point) scaled[var] = value.get_num() * scale / value.get_den();
  return scaled;
}

}  // namespace haltcert
