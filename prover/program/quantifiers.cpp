#include "prover/program/quantifiers.hpp"

#include <algorithm>
#include <map>

#include "prover/logic/projection.hpp"
#include "prover/logic/terms.hpp"

namespace haltcert {
namespace {

constexpr std::size_t most_sets_per_quantifier = 64;

// The body has no quantifier. A Boolean variable is an integer that is positive for true.
Term eliminated(const Term& quantified) {
  const Term& body = quantified.arguments().back();
  if (is_nonlinear(body)) throw GaveUp("a quantifier over non-linear arithmetic");
  const auto binds = [&](const Term& variable) {
    return std::any_of(
        quantified.arguments().begin(), quantified.arguments().end() - 1,
        [&](const Term& bound) { return bound.as_variable() == variable.as_variable(); });
  };
  std::vector<Term> free;
  std::map<Variable, Term> images;
  for (const Term& variable : free_variables(body)) {
    const Term slot = binds(variable) ? Term::local(images.size()) : Term::current(free.size());
    if (!binds(variable)) free.push_back(variable);
    images[variable.as_variable()] =
        variable.sort() == Sort::Int ? slot : Term::apply(Op::Gt, {slot, Term::numeral(0)});
  }
  const Formula formula =
      formula_of(substitute(body, [&](const Term& v) { return images.at(v.as_variable()); }));
  const auto flip = [&](const Formula& f) {
    return quantified.op() == Op::Forall ? negated(f) : f;
  };
  const Formula result = flip(eliminate(flip(formula), is_current, most_sets_per_quantifier));
  return substitute(term_of(result), [&](const Term& slot) {
    const Term& variable = free.at(slot.as_variable().index);
    if (variable.sort() == Sort::Int) return variable;
    return Term::apply(Op::Ite, {variable, Term::numeral(1), Term::numeral(0)});
  });
}

// Works from the innermost quantifier outwards.
class QuantifierRemover {
 public:
  explicit QuantifierRemover(std::vector<Sort>& locals) : locals_(locals) {}

  void remove_from(Term& root) {
    std::map<const void*, Term> images;
    for (const Term& term : subterms({root})) {
      std::vector<Term> arguments;
      for (const Term& argument : term.arguments()) {
        arguments.push_back(images.at(argument.identity()));
      }
      const Term image = with_arguments(term, std::move(arguments));
      images[term.identity()] = is_quantifier(term.op()) ? replacement(image) : image;
    }
    root = Term(images.at(root.identity()));
  }

  [[nodiscard]] bool is_exact() const { return is_exact_; }

 private:
  Term replacement(const Term& quantified) {
    try {
      if (!has_quantifier(quantified.arguments().back())) return eliminated(quantified);
    } catch (const GaveUp&) {
      // Handled below, like a quantifier around one that had to stay.
    }
    // A local stands for one truth value, so it cannot stand inside another quantifier.
    const auto is_bound = [](const Term& free) { return free.as_variable().role == Role::Bound; };
    if (std::ranges::any_of(free_variables(quantified), is_bound)) return quantified;
    is_exact_ = false;
    locals_.push_back(Sort::Bool);
    return Term::local(locals_.size() - 1, Sort::Bool);
  }

  std::vector<Sort>& locals_;
  bool is_exact_ = true;
};

bool has_quantifiers(const System& system) {
  std::vector<Term> roots{system.initial};
  for (const Rule& rule : system.rules) {
    roots.insert(roots.end(), {rule.guard, rule.exact});
    std::ranges::copy_if(rule.updates, std::back_inserter(roots), &Term::depth);
  }
  return std::ranges::any_of(subterms(roots), is_quantifier, &Term::op);
}

}  // namespace

std::optional<System> without_quantifiers(const System& system) {
  if (!has_quantifiers(system)) return std::nullopt;
  System result = system;
  QuantifierRemover initial(result.initial_locals);
  initial.remove_from(result.initial);
  for (Rule& rule : result.rules) {
    QuantifierRemover remover(rule.locals);
    remover.remove_from(rule.guard);
    remover.remove_from(rule.exact);
    for (Term& update : rule.updates) remover.remove_from(update);
    if (!remover.is_exact() || !initial.is_exact()) rule.exact = Term::boolean(false);
  }
  return result;
}

}  // namespace haltcert
