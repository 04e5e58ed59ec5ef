#include "prover/logic/linear.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

namespace haltcert {

Linear Linear::of(Var var, Integer coefficient) {
  Linear term;
  if (coefficient != 0) term.monomials_.emplace_back(var, std::move(coefficient));
  return term;
}

namespace {

auto find_monomial(const std::vector<Linear::Monomial>& monomials, Var var) {
  const auto found = std::ranges::lower_bound(monomials, var, {}, &Linear::Monomial::first);
  return found != monomials.end() && found->first == var ? found : monomials.end();
}

}  // namespace

Integer Linear::coefficient(Var var) const {
  const auto found = find_monomial(monomials_, var);
  return found == monomials_.end() ? Integer() : found->second;
}

bool Linear::mentions(Var var) const {
  return find_monomial(monomials_, var) != monomials_.end();
}

Integer Linear::content() const {
  Integer divisor;
  for (const auto& [var, coefficient] : monomials_) divisor = gcd(divisor, coefficient);
  return divisor;
}

Linear Linear::without_constant() const {
  Linear term;
  term.monomials_ = monomials_;
  return term;
}

Integer Linear::at(const Valuation& values) const {
  Integer sum = constant_;
  for (const auto& [var, coefficient] : monomials_) {
    if (const auto found = values.find(var); found != values.end()) {
      sum += coefficient * found->second;
    }
  }
  return sum;
}

Linear& Linear::add(const Linear& other, const Integer& factor) {
  if (factor == 0) return *this;
  if (&other == this) return *this *= factor + 1;
  constant_ += factor * other.constant_;
  std::vector<Monomial> merged;
  merged.reserve(monomials_.size() + other.monomials_.size());
  auto mine = monomials_.begin();
  for (const auto& [var, coefficient] : other.monomials_) {
    for (; mine != monomials_.end() && mine->first < var; ++mine) {
      merged.push_back(std::move(*mine));
    }
    if (mine == monomials_.end() || mine->first != var) {
      merged.emplace_back(var, factor * coefficient);
      continue;
    }
    mine->second += factor * coefficient;
    if (mine->second != 0) merged.push_back(std::move(*mine));
    ++mine;
  }
  std::move(mine, monomials_.end(), std::back_inserter(merged));
  monomials_ = std::move(merged);
  return *this;
}

Linear& Linear::operator+=(const Integer& constant) {
  constant_ += constant;
  return *this;
}

Linear& Linear::operator*=(const Integer& factor) {
  if (factor == 0) monomials_.clear();
  for (auto& [var, coefficient] : monomials_) coefficient *= factor;
  constant_ *= factor;
  return *this;
}

Linear& Linear::divide(const Integer& divisor) {
  assert(divisor != 0);
  for (auto& [var, coefficient] : monomials_) coefficient /= divisor;
  mpz_fdiv_q(constant_.get_mpz_t(), constant_.get_mpz_t(), divisor.get_mpz_t());
  return *this;
}

Linear Linear::substitute(const Substitution& images) const {
  Linear result(constant_);
  for (const auto& [var, coefficient] : monomials_) {
    const auto image = images.find(var);
    result.add(image == images.end() ? of(var) : image->second, coefficient);
  }
  return result;
}

Linear Linear::rename(const Renaming& name) const {
  Linear result(constant_);
  for (const auto& [var, coefficient] : monomials_) {
    const Var renamed = name(var);
    if (result.monomials_.empty() || result.monomials_.back().first < renamed) {
      result.monomials_.emplace_back(renamed, coefficient);
    } else {
      result.add(of(renamed), coefficient);
    }
  }
  return result;
}

bool Linear::operator<(const Linear& other) const {
  const auto before = [](const Monomial& left, const Monomial& right) {
    return left.first != right.first ? left.first < right.first : left.second < right.second;
  };
  if (monomials_ == other.monomials_) return constant_ < other.constant_;
  return std::lexicographical_compare(monomials_.begin(), monomials_.end(),
                                      other.monomials_.begin(), other.monomials_.end(), before);
}

Substitution substitution_of(const Valuation& values) {
  Substitution images;
  for (const auto& [var, value] : values) images.emplace(var, Linear(value));
  return images;
}

bool is_over(const Linear& term, const std::vector<Var>& variables) {
  return std::ranges::all_of(term.monomials(), [&](const auto& monomial) {
    return std::ranges::binary_search(variables, monomial.first);
  });
}

bool is_over_state(const Linear& term) {
  return !term.is_constant() && is_current(term.monomials().back().first);
}

Linear operator+(Linear left, const Linear& right) {
  return std::move(left.add(right, 1));
}
Linear operator-(Linear left, const Linear& right) {
  return std::move(left.add(right, -1));
}
Linear operator-(Linear term) {
  return std::move(term *= -1);
}
Linear operator+(Linear term, const Integer& constant) {
  return std::move(term += constant);
}
Linear operator-(Linear term, const Integer& constant) {
  return std::move(term += -constant);
}
Linear operator*(Linear term, const Integer& factor) {
  return std::move(term *= factor);
}

bool Constraint::holds_at(const Valuation& values) const {
  const Integer value = term.at(values);
  return is_equality ? value == 0 : value >= 0;
}

bool Constraint::operator<(const Constraint& other) const {
  return term == other.term ? !is_equality && other.is_equality : term < other.term;
}

Constraint below_zero(const Linear& term) {
  return {-term - 1};
}

namespace {

// What a cube says about one direction, whose first coefficient is positive.
struct Range {
  std::optional<Integer> low;
  std::optional<Integer> high;

  void at_least(const Integer& bound) { low = low && *low > bound ? *low : bound; }
  void at_most(const Integer& bound) { high = high && *high < bound ? *high : bound; }
};

bool record_range(Constraint constraint, std::map<Linear, Range>& ranges) {
  Linear& term = constraint.term;
  if (term.is_constant()) return constraint.holds_at({});
  if (const Integer content = term.content(); content != 1) {
    if (constraint.is_equality && term.constant() % content != 0) return false;
    term.divide(content);
  }
  const bool is_lower = term.monomials().front().second > 0;
  if (!is_lower) term *= -1;
  const Integer bound = -term.constant();
  Range& range = ranges[std::move(term += bound)];
  if (is_lower || constraint.is_equality) range.at_least(bound);
  if (!is_lower || constraint.is_equality) range.at_most(bound);
  return !range.low || !range.high || *range.low <= *range.high;
}

}  // namespace

bool normalise(Cube& cube) {
  std::map<Linear, Range> ranges;
  for (Constraint& constraint : cube) {
    if (!record_range(std::move(constraint), ranges)) {
      cube = {{Linear(-1)}};
      return false;
    }
  }
  cube.clear();
  for (const auto& [direction, range] : ranges) {
    const bool is_point = range.low && range.high && *range.low == *range.high;
    if (range.low) cube.push_back({direction - *range.low, is_point});
    if (range.high && !is_point) cube.push_back({-direction + *range.high});
  }
  std::ranges::sort(cube, std::less());
  return true;
}

std::vector<Linear> inequalities(const Cube& cube) {
  std::vector<Linear> terms;
  for (const Constraint& constraint : cube) {
    terms.push_back(constraint.term);
    if (constraint.is_equality) terms.push_back(-constraint.term);
  }
  return terms;
}

Cube substitute(const Cube& cube, const Substitution& images) {
  Cube result;
  result.reserve(cube.size());
  for (const Constraint& constraint : cube) {
    result.push_back({constraint.term.substitute(images), constraint.is_equality});
  }
  return result;
}

Cube renamed(Cube cube, const Renaming& name) {
  for (Constraint& constraint : cube) constraint.term = constraint.term.rename(name);
  return cube;
}

Cube operator+(Cube left, const Cube& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

namespace {

// The monomials whose coefficient has the given sign, as terms with positive coefficients.
std::vector<Term> summands(const Linear& term, int sign, const VariableTerms& variable) {
  std::vector<Term> parts;
  for (const auto& [var, coefficient] : term.monomials()) {
    if (sgn(coefficient) == sign) {
      const Integer size = abs(coefficient);
      parts.push_back(size == 1 ? variable(var)
                                : Term::apply(Op::Mul, {Term::numeral(size), variable(var)}));
    }
  }
  return parts;
}

Term difference(std::vector<Term> plus, std::vector<Term> minus, const Integer& constant) {
  if (constant > 0 || (plus.empty() && (minus.empty() || constant != 0))) {
    plus.push_back(Term::numeral(constant));
  } else if (constant < 0) {
    minus.push_back(Term::numeral(-constant));
  }
  const auto sum = [](std::vector<Term>& parts) {
    return parts.size() == 1 ? parts.front() : Term::apply(Op::Add, std::move(parts));
  };
  if (plus.empty()) return Term::apply(Op::Sub, {sum(minus)});
  minus.insert(minus.begin(), sum(plus));
  return minus.size() == 1 ? minus.front() : Term::apply(Op::Sub, std::move(minus));
}

}  // namespace

Term to_term(const Linear& term, const VariableTerms& variable) {
  return difference(summands(term, 1, variable), summands(term, -1, variable), term.constant());
}

Term to_term(const Constraint& constraint, const VariableTerms& variable) {
  const Linear& term = constraint.term;
  if (term.is_constant()) return Term::boolean(constraint.holds_at({}));
  // The first variable goes to the left: left >= right + offset, or left <= right + offset.
  const int sign = sgn(term.monomials().front().second);
  Op op = sign > 0 ? Op::Ge : Op::Le;
  Integer offset = -sign * term.constant();
  if (constraint.is_equality) {
    op = Op::Eq;
  } else if (term.constant() == -1) {
    op = sign > 0 ? Op::Gt : Op::Lt;
    offset = 0;
  }
  return Term::apply(op, {difference(summands(term, sign, variable), {}, 0),
                          difference(summands(term, -sign, variable), {}, offset)});
}

Term to_term(const Cube& cube, const VariableTerms& variable) {
  std::vector<Term> parts;
  parts.reserve(cube.size());
  for (const Constraint& constraint : cube) parts.push_back(to_term(constraint, variable));
  return conjunction(std::move(parts));
}

}  // namespace haltcert
