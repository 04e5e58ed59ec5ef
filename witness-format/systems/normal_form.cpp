#include "witness-format/systems/normal_form.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

template <typename Value>
using BySubterm = std::unordered_map<const void*, Value>;

Term fresh_local(Rule& rule, Sort sort) {
  rule.locals.push_back(sort);
  return Term::local(rule.locals.size() - 1, sort);
}

std::vector<Term> images_of(const std::vector<Term>& terms, const BySubterm<Term>& images) {
  std::vector<Term> result;
  result.reserve(terms.size());
  for (const Term& term : terms) result.push_back(images.at(term.identity()));
  return result;
}

void replace_terms(Rule& rule, const BySubterm<Term>& images) {
  rule.guard = images.at(rule.guard.identity());
  rule.exact = images.at(rule.exact.identity());
  rule.updates = images_of(rule.updates, images);
}

// A set of the places where a subterm stands.
using Polarity = unsigned;
constexpr Polarity positive = 1;
constexpr Polarity negative = 2;
constexpr Polarity mixed = positive | negative;

bool is_existential(const Term& term, Polarity polarity) {
  return (term.op() == Op::Exists && polarity == positive) ||
         (term.op() == Op::Forall && polarity == negative);
}

Polarity polarity_of_argument(const Term& term, Polarity polarity, std::size_t position) {
  const Op op = term.op();
  if (op == Op::Not || (op == Op::Implies && position == 0)) {
    return polarity == mixed ? mixed : mixed ^ polarity;
  }
  const bool monotone = op == Op::And || op == Op::Or || op == Op::Implies ||
                        (op == Op::Ite && position > 0) || is_existential(term, polarity);
  return monotone ? polarity : mixed;
}

void open_existentials(Rule& rule) {
  const std::vector<Term> order = subterms(terms_of(rule));
  BySubterm<Polarity> polarities{{rule.guard.identity(), positive},
                                 {rule.exact.identity(), positive}};
  for (const Term& update : rule.updates) polarities[update.identity()] = mixed;
  std::map<Variable, Term> opened;
  for (auto term = order.rbegin(); term != order.rend(); ++term) {
    const Polarity polarity = polarities.at(term->identity());
    const std::vector<Term>& arguments = term->arguments();
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      polarities[arguments[i].identity()] |= polarity_of_argument(*term, polarity, i);
      if (is_existential(*term, polarity) && i + 1 < arguments.size()) {
        opened.emplace(arguments[i].as_variable(), fresh_local(rule, arguments[i].sort()));
      }
    }
  }
  BySubterm<Term> images;
  for (const Term& term : order) {
    std::vector<Term> arguments = images_of(term.arguments(), images);
    if (term.op() == Op::Variable && opened.contains(term.as_variable())) {
      images.emplace(term.identity(), opened.at(term.as_variable()));
    } else if (is_existential(term, polarities.at(term.identity()))) {
      images.emplace(term.identity(), arguments.back());
    } else {
      images.emplace(term.identity(), with_arguments(term, std::move(arguments)));
    }
  }
  replace_terms(rule, images);
}

bool may_divide_by_zero(const Term& term) {
  if (term.op() != Op::Div && term.op() != Op::Mod) return false;
  const Term& divisor = term.arguments()[1];
  return divisor.op() != Op::Numeral || divisor.value() == 0;
}

// When the value of `term` owes nothing to a division by zero, given the same for its arguments.
Term defined_when(const Term& term, std::vector<Term> defined) {
  const std::vector<Term>& arguments = term.arguments();
  const Op op = term.op();
  if (may_divide_by_zero(term)) {
    defined.push_back(Term::apply(Op::Distinct, {arguments[1], Term::numeral(0)}));
  }
  Term all = conjunction(defined);
  if (all.is_true()) return all;
  if (op == Op::Ite) {
    return conjunction({defined[0], Term::apply(op, {arguments[0], defined[1], defined[2]})});
  }
  if (is_quantifier(op)) {
    std::vector<Term> parts = arguments;
    parts.back() = all;
    return Term::apply(Op::Forall, std::move(parts));
  }
  std::vector<Term> cases{all};
  if (op == Op::And || op == Op::Or || op == Op::Implies) {  // One part may decide alone.
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const bool when_false = op == Op::And || (op == Op::Implies && i == 0);
      cases.push_back(
          conjunction({defined[i], when_false ? negation(arguments[i]) : arguments[i]}));
    }
  }
  return disjunction(std::move(cases));
}

// An undefined result is any value, and a step that depends on one is not exact.
void make_division_total(Rule& rule) {
  BySubterm<Term> images;
  BySubterm<Term> defined;
  for (const Term& term : subterms(terms_of(rule))) {
    Term image = with_arguments(term, images_of(term.arguments(), images));
    const Term condition = defined_when(image, images_of(term.arguments(), defined));
    if (may_divide_by_zero(image)) {
      const Term by_zero = Term::apply(Op::Eq, {image.arguments()[1], Term::numeral(0)});
      image = Term::apply(Op::Ite, {by_zero, fresh_local(rule, Sort::Int), image});
    } else if (is_quantifier(term.op()) && !condition.is_true()) {
      // One local cannot stand for a different result at each value of a bound variable.
      image = Term::apply(Op::Ite, {condition, image, fresh_local(rule, Sort::Bool)});
    }
    images.emplace(term.identity(), image);
    defined.emplace(term.identity(), condition);
  }
  // All conjuncts hold in a step, so none of them decides alone.
  std::vector<Term> needed = conjuncts_of(rule.guard);
  needed.push_back(rule.exact);
  needed.insert(needed.end(), rule.updates.begin(), rule.updates.end());
  std::vector<Term> conditions = images_of(needed, defined);
  replace_terms(rule, images);
  conditions.push_back(rule.exact);
  rule.exact = conjunction(std::move(conditions));
}

// Sharing lets a short text square a number sixty times, which no machine can evaluate.
void check_products(const Rule& rule, std::size_t offset) {
  BySubterm<std::size_t> factors;
  for (const Term& term : subterms(terms_of(rule))) {
    std::size_t count = term.op() == Op::Mul ? 0 : 1;
    for (const Term& argument : term.arguments()) {
      const std::size_t inner = factors.at(argument.identity());
      count = term.op() == Op::Mul ? count + inner : std::max(count, inner);
    }
    check_limit(count, limits::factors, "the number of factors in a product of this rule", offset);
    factors.emplace(term.identity(), count);
  }
}

}  // namespace

std::vector<Term> terms_of(const Rule& rule) {
  std::vector<Term> terms{rule.guard, rule.exact};
  terms.insert(terms.end(), rule.updates.begin(), rule.updates.end());
  return terms;
}

Rule normal_form(Rule rule, std::size_t offset) {
  bool quantifies = false;
  bool divides = false;
  bool multiplies = false;
  for (const Term& term : subterms(terms_of(rule))) {
    quantifies = quantifies || is_quantifier(term.op());
    divides = divides || may_divide_by_zero(term);
    multiplies = multiplies || term.op() == Op::Mul;
  }
  if (quantifies) open_existentials(rule);
  if (divides) make_division_total(rule);
  rule = solve_equalities(rule);
  if (multiplies) check_products(rule, offset);
  return rule;
}

void set_initial(System& system, const Term& formula, std::vector<Sort> locals,
                 std::size_t offset) {
  const Rule rule = normal_form({0, 0, std::move(locals), formula}, offset);
  if (!rule.exact.is_true()) {
    throw TextFault(offset, "the initial condition may divide by non-zero numerals only");
  }
  system.initial = rule.guard;
  system.initial_locals = rule.locals;
}

}  // namespace haltcert
