#include "certifier/obligations/steps.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace haltcert::certifier {
namespace {

// Separate paths need no quantifier to choose between them. The bound keeps the size linear.
constexpr std::size_t most_separate_paths = 32;
// Repeated squaring would fill the memory, so larger numbers are left to the solver.
constexpr std::size_t most_limbs = 1024;

bool is_constant(const Term& term) {
  if (term.op() == Op::Numeral) return mpz_size(term.value().get_mpz_t()) <= most_limbs;
  return term.is_true() || term.is_false();
}

// Equal to the operator of `term` on `arguments`.
Term computed(const Term& term, Values arguments) {
  const Op op = term.op();
  if (arguments.empty()) return term;
  if (op == Op::And) return conjunction(std::move(arguments));
  if (op == Op::Or) return disjunction(std::move(arguments));
  if (op == Op::Ite && is_constant(arguments[0])) return arguments[arguments[0].is_true() ? 1 : 2];
  const bool constant = std::all_of(arguments.begin(), arguments.end(), is_constant);
  const bool by_zero = constant && (op == Op::Div || op == Op::Mod) && arguments[1].value() == 0;
  Term result = with_arguments(term, std::move(arguments));
  if (!constant || by_zero) return result;
  const Integer value = evaluate(result, {});
  return result.sort() == Sort::Int ? Term::numeral(value) : Term::boolean(value != 0);
}

bool are_same(const Term& left, const Term& right) {
  const bool numerals = left.op() == Op::Numeral && right.op() == Op::Numeral;
  return left.identity() == right.identity() || (numerals && left.value() == right.value());
}

// The locals of the rule are renumbered from `first_local`.
Paths extended(const Paths& paths, const Rule& rule, Verdict verdict, std::size_t first_local) {
  Values terms = rule.updates;
  terms.push_back(verdict == Verdict::Terminating ? rule.guard
                                                  : conjunction({rule.guard, rule.exact}));
  terms = folded(terms, [&](const Term& variable) {
    const auto [role, index] = variable.as_variable();
    return role == Role::Local ? Term::local(first_local + index, variable.sort())
                               : paths.values.at(index);
  });
  const Term condition = conjunction({paths.condition, terms.back()});
  terms.pop_back();
  return {condition, std::move(terms)};
}

// The paths of both, told apart by a new Boolean. Values that differ become `ite` terms, so a
// query holds only those that it depends on.
Paths merged(const Paths& left, const Paths& right, const Term& choice) {
  if (left.condition.is_false()) return right;
  if (right.condition.is_false()) return left;
  const auto either = [&](const Term& first, const Term& second) {
    return are_same(first, second) ? first : Term::apply(Op::Ite, {choice, first, second});
  };
  Paths both{either(left.condition, right.condition), {}};
  for (std::size_t i = 0; i < left.values.size(); ++i) {
    both.values.push_back(either(left.values[i], right.values[i]));
  }
  return both;
}

// Merges in pairs, which keeps the terms shallow however many rules meet.
void merge_down(std::vector<Paths>& all, std::size_t most, std::size_t& locals) {
  if (most > 1 && all.size() > 1) {
    const Paths first = all.front();
    std::erase_if(all, [](const Paths& paths) { return paths.condition.is_false(); });
    if (all.empty()) all.push_back(first);
  }
  while (all.size() > most) {
    std::vector<Paths> halved;
    for (std::size_t i = 0; i + 1 < all.size(); i += 2) {
      halved.push_back(merged(all[i], all[i + 1], Term::local(locals++, Sort::Bool)));
    }
    if (all.size() % 2 == 1) halved.push_back(all.back());
    all = std::move(halved);
  }
}

}  // namespace

std::map<std::size_t, std::vector<Paths>> steps_from(const CutPoints& cuts, std::size_t from,
                                                     const Values& values, Verdict verdict) {
  const std::size_t most = verdict == Verdict::Terminating ? 1 : most_separate_paths;
  std::size_t locals = 0;
  std::map<std::size_t, std::vector<Paths>> inside{{from, {Paths{Term::boolean(true), values}}}};
  std::map<std::size_t, std::vector<Paths>> ends;
  for (const Rule* rule : cuts.rules_from(from)) {
    std::vector<Paths>& before = inside.at(rule->from);
    merge_down(before, most, locals);
    std::vector<Paths>& after = (cuts.all().contains(rule->to) ? ends : inside)[rule->to];
    for (const Paths& paths : before) after.push_back(extended(paths, *rule, verdict, locals));
    // No path takes a rule twice, so all that take it may share its locals.
    locals += rule->locals.size();
  }
  for (auto& [to, all] : ends) merge_down(all, most, locals);
  return ends;
}

Values variables(Role role, std::size_t count) {
  Values result;
  for (std::size_t i = 0; i < count; ++i) result.push_back(Term::variable({role, i}));
  return result;
}

Term instance(const Term& term, const Values& current, const Values& next) {
  const auto image = [&](const Term& variable) {
    const auto [role, index] = variable.as_variable();
    return role == Role::Local ? variable : (role == Role::Next ? next : current).at(index);
  };
  return folded({term}, image).front();
}

Values folded(const Values& terms, const std::function<Term(const Term& variable)>& image) {
  std::unordered_map<const void*, Term> images;
  const auto images_of = [&](const Values& parts) {
    Values result;
    result.reserve(parts.size());
    for (const Term& part : parts) result.push_back(images.at(part.identity()));
    return result;
  };
  for (const Term& part : subterms(terms)) {
    const bool free = part.op() == Op::Variable && part.as_variable().role != Role::Bound;
    images.emplace(part.identity(),
                   free ? image(part) : computed(part, images_of(part.arguments())));
  }
  return images_of(terms);
}

}  // namespace haltcert::certifier
