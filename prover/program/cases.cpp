#include "prover/program/cases.hpp"

#include <algorithm>
#include <deque>

#include "prover/logic/simplex.hpp"
#include "prover/program/products.hpp"

namespace haltcert {
namespace {

constexpr std::size_t most_cases = 64;

using Cases = std::vector<Cube>;
using MaybeCases = std::optional<Cases>;  // Nothing if there are too many.

MaybeCases both_of(const MaybeCases& left, const MaybeCases& right) {
  if (!left || !right) return std::nullopt;
  const bool splits = left->size() * right->size() > 1;
  Cases cases;
  for (const Cube& first : *left) {
    for (const Cube& second : *right) {
      Cube cube = first + second;
      if (!splits || (normalise(cube) && Simplex(cube).feasible())) {
        cases.push_back(std::move(cube));
      }
      if (cases.size() > most_cases) return std::nullopt;
    }
  }
  return cases;
}

MaybeCases either_of(MaybeCases left, const MaybeCases& right) {
  if (!left || !right || left->size() + right->size() > most_cases) return std::nullopt;
  left->insert(left->end(), right->begin(), right->end());
  return left;
}

// What is linear about a quotient by a positive variable. Where it is 0 or 1, as in the step
// `i = (i + 1) % n` around a ring, the whole division is.
Term size_of_quotient(const Term& dividend, const Term& divisor, const Term& quotient) {
  const auto is = [&](Op op, int value) {
    return Term::apply(op, {quotient, Term::numeral(value)});
  };
  const auto below = [&](int multiple) {
    return Term::apply(Op::Lt,
                       {dividend, Term::apply(Op::Mul, {Term::numeral(multiple), divisor})});
  };
  return disjunction({conjunction({below(0), is(Op::Lt, 0)}),
                      conjunction({negation(below(0)), below(1), is(Op::Eq, 0)}),
                      conjunction({negation(below(1)), below(2), is(Op::Eq, 1)}),
                      conjunction({negation(below(2)), is(Op::Gt, 1)})});
}

// Each subterm that is not linear becomes a new local, and its definition one more condition.
// A Boolean local is an integer local that is positive for true.
class Lineariser {
 public:
  explicit Lineariser(std::size_t locals) : locals_(locals) {}

  void require(const Term& formula) {
    if (formula.op() != Op::And) {
      pending_.push_back(formula);
      return;
    }
    for (const Term& part : formula.arguments()) require(part);
  }

  const Linear& linear(const Term& term) {
    auto found = linear_.find(term.identity());
    if (found == linear_.end()) {
      found = linear_.emplace(term.identity(), std::pair(term, linearise(term))).first;
    }
    return found->second.second;
  }

  // All that was required. What would take too many cubes is kept as a side condition.
  Cases finish() {
    Cube common;
    std::vector<std::pair<Term, Cases>> choices;
    for (; !pending_.empty(); pending_.pop_front()) {
      const Term formula = pending_.front();
      const MaybeCases& split = cases(formula, true);
      if (!split) {
        keep_as_side_condition(formula);
      } else if (split->size() == 1) {
        common = std::move(common) + split->front();
      } else {
        choices.emplace_back(formula, *split);
      }
    }
    Cases all{common};
    for (const auto& [formula, split] : choices) {
      if (MaybeCases more = both_of(all, split)) {
        all = std::move(*more);
      } else {
        keep_as_side_condition(formula);
      }
    }
    return all;
  }

  [[nodiscard]] std::size_t locals() const { return locals_; }
  [[nodiscard]] const std::vector<SideCondition>& side_conditions() const {
    return side_conditions_;
  }

 private:
  static Linear of_variable(const Term& variable) {
    return Linear::of(var_of(variable.as_variable()));
  }

  void keep_as_side_condition(const Term& formula) {
    SideCondition side;
    std::map<Variable, Term> images;
    for (const Term& variable : free_variables(formula)) {
      const Term slot = Term::local(side.arguments.size());
      images[variable.as_variable()] =
          variable.sort() == Sort::Int ? slot : Term::apply(Op::Gt, {slot, Term::numeral(0)});
      side.arguments.push_back(of_variable(variable));
    }
    side.formula = substitute(formula, [&](const Term& v) { return images[v.as_variable()]; });
    side_conditions_.push_back(std::move(side));
  }

  Linear linearise(const Term& term) {
    const std::vector<Term>& parts = term.arguments();
    switch (term.op()) {
      case Op::Numeral:
        return Linear(term.value());
      case Op::Variable:
        return of_variable(term);
      case Op::Add:
      case Op::Sub: {
        Linear sum;
        for (std::size_t i = 0; i < parts.size(); ++i) {
          sum.add(linear(parts[i]), term.op() == Op::Add || (i == 0 && parts.size() > 1) ? 1 : -1);
        }
        return sum;
      }
      case Op::Mul: {
        Linear result(1);
        for (const Term& part : parts) result = multiply(result, linear(part));
        return result;
      }
      case Op::Div:
        return quotient(parts[0], parts[1]);
      case Op::Mod:
        return linear(parts[0]) - multiply(linear(parts[1]), quotient(parts[0], parts[1]));
      case Op::Abs:
        return choose(Term::apply(Op::Ge, {parts[0], Term::numeral(0)}), parts[0],
                      Term::apply(Op::Sub, {parts[0]}));
      default:
        return choose(parts[0], parts[1], parts[2]);
    }
  }

  Linear multiply(const Linear& left, const Linear& right) {
    if (left.is_constant() || right.is_constant()) {
      return left.is_constant() ? right * left.constant() : left * right.constant();
    }
    // With the constant factors outside, 2 * x * x is seen to be twice a square.
    const auto scale = [](const Linear& term) -> Integer {
      return gcd(term.content(), term.constant()) * sgn(term.monomials().front().second);
    };
    const Linear result = Linear::of(Var::local(locals_++));
    const auto [first, second] = std::minmax(
        {Linear(Linear(left).divide(scale(left))), Linear(Linear(right).divide(scale(right)))});
    side_conditions_.push_back(product(result, first, second));
    return result * (scale(left) * scale(right));
  }

  Linear choose(const Term& condition, const Term& then, const Term& otherwise) {
    const Term result = Term::local(locals_++);
    require(Term::apply(Op::Ite, {condition, Term::apply(Op::Eq, {result, then}),
                                  Term::apply(Op::Eq, {result, otherwise})}));
    return of_variable(result);
  }

  Linear quotient(const Term& dividend, const Term& divisor) {
    const auto [known, is_new] = quotients_.try_emplace({linear(dividend), linear(divisor)});
    if (is_new) {
      const Term result = Term::local(locals_++);
      const Term zero = Term::numeral(0);
      const Term rest = Term::apply(Op::Sub, {dividend, Term::apply(Op::Mul, {divisor, result})});
      const auto below = [&](const Term& size) {
        return conjunction({Term::apply(Op::Le, {zero, rest}), Term::apply(Op::Lt, {rest, size}),
                            Term::apply(Op::Gt, {size, zero})});
      };
      const Term known_size = linear(divisor).is_constant()
                                  ? Term::boolean(true)
                                  : size_of_quotient(dividend, divisor, result);
      require(disjunction({conjunction({below(divisor), known_size}),
                           below(Term::apply(Op::Sub, {divisor})),
                           Term::apply(Op::Eq, {divisor, zero})}));
      known->second = of_variable(result);
    }
    return known->second;
  }

  const MaybeCases& cases(const Term& formula, bool holds) {
    const std::pair key(formula.identity(), holds);
    auto found = cases_.find(key);
    if (found == cases_.end()) {
      found = cases_.emplace(key, std::pair(formula, split(formula, holds))).first;
    }
    return found->second.second;
  }

  MaybeCases split(const Term& formula, bool holds) {
    const std::vector<Term>& parts = formula.arguments();
    switch (formula.op()) {
      case Op::True:
      case Op::False:
        return formula.is_true() == holds ? Cases{Cube{}} : Cases{};
      case Op::Variable:
        return at_least_zero(of_variable(formula) - 1, holds);
      case Op::Not:
        return cases(parts[0], !holds);
      case Op::And:
      case Op::Or:
        return join(parts, holds, (formula.op() == Op::And) == holds);
      case Op::Implies:
        return join({negation(parts[0]), parts[1]}, holds, !holds);
      case Op::Ite:
        return branch(parts[0], cases(parts[1], holds), cases(parts[2], holds));
      case Op::Eq:
        return equal(parts[0], parts[1], holds);
      case Op::Distinct:
      case Op::Xor:
        return equal(parts[0], parts[1], !holds);
      case Op::Ge:
      case Op::Lt:
        return at_least_zero(linear(parts[0]) - linear(parts[1]),
                             holds == (formula.op() == Op::Ge));
      case Op::Le:
      case Op::Gt:
        return at_least_zero(linear(parts[1]) - linear(parts[0]),
                             holds == (formula.op() == Op::Le));
      default:
        return std::nullopt;
    }
  }

  MaybeCases join(const std::vector<Term>& parts, bool holds, bool all) {
    MaybeCases result = all ? Cases{Cube{}} : Cases{};
    for (const Term& part : parts) {
      const MaybeCases& next = cases(part, holds);
      result = all ? both_of(result, next) : either_of(std::move(result), next);
    }
    return result;
  }

  MaybeCases branch(const Term& condition, const MaybeCases& then, const MaybeCases& otherwise) {
    const MaybeCases first = both_of(cases(condition, true), then);
    return either_of(first, both_of(cases(condition, false), otherwise));
  }

  MaybeCases equal(const Term& left, const Term& right, bool holds) {
    if (left.sort() == Sort::Bool) return branch(left, cases(right, holds), cases(right, !holds));
    const Linear gap = linear(left) - linear(right);
    return holds ? atom({gap, true}) : either_of(atom(below_zero(gap)), atom(below_zero(-gap)));
  }

  static Cases at_least_zero(const Linear& term, bool holds) {
    return atom(holds ? Constraint{term} : below_zero(term));
  }

  static Cases atom(const Constraint& constraint) {
    if (constraint.term.is_constant()) return constraint.holds_at({}) ? Cases{Cube{}} : Cases{};
    return {{constraint}};
  }

  std::size_t locals_;
  std::deque<Term> pending_;
  std::vector<SideCondition> side_conditions_;
  std::map<std::pair<Linear, Linear>, Linear> quotients_;
  // The tables hold on to their terms, whose addresses are the keys.
  std::map<const void*, std::pair<Term, Linear>> linear_;
  std::map<std::pair<const void*, bool>, std::pair<Term, MaybeCases>> cases_;
};

}  // namespace

std::vector<Transition> cases_of(const Rule& rule, const std::vector<Var>& variables) {
  std::vector<Transition> transitions;
  for (const bool exact : {true, false}) {
    const Term side = exact ? rule.exact : negation(rule.exact);
    if (side.is_false()) continue;
    Lineariser lineariser(rule.locals.size());
    lineariser.require(rule.guard);
    lineariser.require(side);
    Substitution updates;
    for (const Var var : variables) {
      updates.emplace_hint(updates.end(), var, lineariser.linear(rule.updates[var.index]));
    }
    for (Cube& guard : lineariser.finish()) {
      Transition transition{
          0,    0, lineariser.locals(), std::move(guard), updates, lineariser.side_conditions(),
          exact};
      if (simplify(transition) && Simplex(transition.guard).feasible()) {
        transitions.push_back(std::move(transition));
      }
    }
  }
  return transitions;
}

}  // namespace haltcert
