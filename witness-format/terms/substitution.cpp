// Walks over the shared subterms of a term.
#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "witness-format/terms/term.hpp"

namespace haltcert {
namespace {

std::set<Variable> quantified_in(const std::vector<Term>& terms) {
  std::set<Variable> bound;
  for (const Term& term : terms) {
    if (!is_quantifier(term.op())) continue;
    for (std::size_t i = 0; i + 1 < term.arguments().size(); ++i) {
      bound.insert(term.arguments()[i].as_variable());
    }
  }
  return bound;
}

}  // namespace

std::vector<Term> subterms(const std::vector<Term>& roots) {
  std::vector<Term> order;
  std::unordered_set<const void*> seen;
  std::vector<std::pair<const Term*, std::size_t>> path;
  for (const Term& root : roots) {
    if (seen.insert(root.identity()).second) path.emplace_back(&root, 0);
    while (!path.empty()) {
      const Term& term = *path.back().first;
      const std::size_t position = path.back().second++;
      if (position == term.arguments().size()) {
        order.push_back(term);
        path.pop_back();
      } else if (seen.insert(term.arguments()[position].identity()).second) {
        path.emplace_back(&term.arguments()[position], 0);
      }
    }
  }
  return order;
}

Term with_arguments(const Term& term, std::vector<Term> arguments) {
  const bool same = std::equal(
      arguments.begin(), arguments.end(), term.arguments().begin(), term.arguments().end(),
      [](const Term& left, const Term& right) { return left.identity() == right.identity(); });
  return same ? term : Term::apply(term.op(), std::move(arguments));
}

std::vector<Term> substitute_all(const std::vector<Term>& terms,
                                 const std::function<Term(const Term& variable)>& image) {
  const std::vector<Term> order = subterms(terms);
  const std::set<Variable> bound = quantified_in(order);
  std::unordered_map<const void*, Term> images(order.size());
  const auto images_of = [&](const std::vector<Term>& parts) {
    std::vector<Term> result;
    result.reserve(parts.size());
    for (const Term& part : parts) result.push_back(images.at(part.identity()));
    return result;
  };
  for (const Term& part : order) {
    const bool free = part.op() == Op::Variable && !bound.contains(part.as_variable());
    images.emplace(part.identity(),
                   free ? image(part) : with_arguments(part, images_of(part.arguments())));
  }
  return images_of(terms);
}

Term substitute(const Term& term, const std::function<Term(const Term& variable)>& image) {
  if (term.arguments().empty()) return term.op() == Op::Variable ? image(term) : term;
  return substitute_all({term}, image).front();
}

std::vector<Term> free_variables(const Term& term) {
  std::vector<Term> parts = subterms({term});
  std::set<Variable> seen = quantified_in(parts);
  std::vector<Term> variables;
  for (Term& part : parts) {
    if (part.op() == Op::Variable && seen.insert(part.as_variable()).second) {
      variables.push_back(std::move(part));
    }
  }
  return variables;
}

}  // namespace haltcert
