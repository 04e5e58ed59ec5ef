#include <cstdint>
#include <numeric>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "witness-format/systems/normal_form.hpp"

namespace haltcert {
namespace {

// A longer chain of definitions keeps a local, so that terms and recursion stay shallow.
constexpr std::size_t deepest_definition = 500;

bool is_local(const Term& term) {
  return term.op() == Op::Variable && term.as_variable().role == Role::Local;
}

// Locals that the guard equates form a class, and a class takes the first term equated to it as
// its definition. Each such equality is either substituted or stated again in the new guard.
class EqualitySolver {
 public:
  explicit EqualitySolver(const Rule& rule)
      : rule_(rule), parent_(rule.locals.size()), classes_(rule.locals.size()) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Rule solve() {
    std::vector<Term> conjuncts = conjuncts_of(rule_.guard);
    std::erase_if(conjuncts, [&](const Term& conjunct) { return merges(conjunct); });
    std::erase_if(conjuncts, [&](const Term& conjunct) { return defines(conjunct); });
    Rule result{rule_.from, rule_.to};
    result.line = rule_.line;
    for (Term& conjunct : conjuncts) conjunct = image(conjunct, 0);
    for (const Term& update : rule_.updates) result.updates.push_back(image(update, 0));
    result.exact = image(rule_.exact, 0);
    // A definition that nothing uses may still contradict itself, as y = y + 1 does.
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      if (classes_[index].state == State::Defined) value_of(index, 0);
    }
    while (!unsolved_.empty()) {
      const Class& kept = classes_[unsolved_.back()];
      unsolved_.pop_back();
      conjuncts.push_back(Term::apply(Op::Eq, {kept.value, image(kept.definition, 0)}));
    }
    result.guard = conjunction(std::move(conjuncts));
    result.locals = std::move(locals_);
    return result;
  }

 private:
  enum class State : std::uint8_t { Free, Defined, Expanding, Settled };
  struct Class {
    State state = State::Free;
    Term definition;
    Term value;
  };

  std::size_t class_of(const Term& local) {
    std::size_t index = local.as_variable().index;
    while (parent_[index] != index) {
      parent_[index] = parent_[parent_[index]];
      index = parent_[index];
    }
    return index;
  }

  bool merges(const Term& conjunct) {
    const std::vector<Term>& sides = conjunct.arguments();
    if (conjunct.op() != Op::Eq || !is_local(sides[0]) || !is_local(sides[1])) return false;
    const std::size_t other = class_of(sides[1]);
    parent_[class_of(sides[0])] = other;
    return true;
  }

  bool defines(const Term& conjunct) {
    if (conjunct.op() != Op::Eq) return false;
    const std::size_t side = is_local(conjunct.arguments()[0]) ? 0 : 1;
    if (!is_local(conjunct.arguments()[side])) return false;
    Class& defined = classes_[class_of(conjunct.arguments()[side])];
    if (defined.state != State::Free) return false;
    defined = {State::Defined, conjunct.arguments()[1 - side]};
    return true;
  }

  void keep_as_local(std::size_t index) {
    Class& kept = classes_[index];
    if (kept.state != State::Free) unsolved_.push_back(index);
    kept.state = State::Settled;
    kept.value = Term::local(locals_.size(), rule_.locals[index]);
    locals_.push_back(rule_.locals[index]);
  }

  Term value_of(std::size_t index, std::size_t depth) {
    Class& wanted = classes_[index];
    if (wanted.state == State::Defined && depth < deepest_definition) {
      wanted.state = State::Expanding;
      const Term value = image(wanted.definition, depth + 1);
      // The class is settled by now if its definition leads back to it.
      if (wanted.state == State::Expanding && value.depth() < deepest_definition) {
        wanted = {State::Settled, wanted.definition, value};
      }
    }
    if (wanted.state != State::Settled) keep_as_local(index);
    return wanted.value;
  }

  Term image(const Term& term, std::size_t depth) {
    if (is_local(term)) return value_of(class_of(term), depth);
    if (term.arguments().empty()) return term;
    if (const auto known = images_.find(term.identity()); known != images_.end()) {
      return known->second;
    }
    std::vector<Term> arguments;
    arguments.reserve(term.arguments().size());
    for (const Term& argument : term.arguments()) arguments.push_back(image(argument, depth + 1));
    return images_.emplace(term.identity(), with_arguments(term, std::move(arguments)))
        .first->second;
  }

  const Rule& rule_;
  std::vector<std::size_t> parent_;
  std::vector<Class> classes_;
  std::vector<std::size_t> unsolved_;
  std::vector<Sort> locals_;
  std::unordered_map<const void*, Term> images_;
};

}  // namespace

std::vector<Term> conjuncts_of(const Term& formula) {
  std::vector<Term> conjuncts;
  std::unordered_set<const void*> seen;
  std::vector<Term> pending{formula};
  while (!pending.empty()) {
    const Term next = pending.back();
    pending.pop_back();
    if (next.op() != Op::And) {
      conjuncts.push_back(next);
    } else if (seen.insert(next.identity()).second) {
      pending.insert(pending.end(), next.arguments().rbegin(), next.arguments().rend());
    }
  }
  return conjuncts;
}

Rule solve_equalities(const Rule& rule) {
  return EqualitySolver(rule).solve();
}

}  // namespace haltcert
