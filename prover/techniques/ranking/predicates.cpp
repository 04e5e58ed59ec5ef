#include "prover/techniques/ranking/predicates.hpp"

#include <algorithm>

#include "prover/techniques/invariants/directions.hpp"

namespace haltcert {
namespace {

using Terms = std::vector<Linear>;

void append(Terms& terms, const Terms& more) {
  terms.insert(terms.end(), more.begin(), more.end());
}

class PredicateSource {
 public:
  PredicateSource(const Program& program, const Component& component)
      : program_(program), within_(transitions_within(program, component)) {
    for (const std::size_t position : within_) {
      const Transition& transition = program.transitions[position];
      const Terms terms = inequalities(enabling_condition(transition));
      append(guards_[transition.from], terms);
      append(all_guards_, terms);
    }
    std::ranges::sort(all_guards_, std::less());
    all_guards_.erase(std::unique(all_guards_.begin(), all_guards_.end()), all_guards_.end());
  }

  Terms of_kind(PredicateKind kind, NodeId node) {
    switch (kind) {
      case PredicateKind::Guards:
        return guards_[node];
      case PredicateKind::AllGuards:
        return all_guards_;
      case PredicateKind::Arrivals:
        return arrivals(node);
      case PredicateKind::Trends:
        return trends();
      case PredicateKind::Signs:
        return signs(node);
      case PredicateKind::Comparisons:
        break;
    }
    return comparisons(node);
  }

 private:
  [[nodiscard]] Terms arrivals(NodeId node) const {
    Terms terms;
    for (const Transition& transition : program_.transitions) {
      if (transition.to == node) {
        append(terms, inequalities(image(transition.guard, transition).value_or(Cube())));
      }
    }
    return terms;
  }

  [[nodiscard]] Terms trends() const {
    Terms terms;
    for (const std::size_t position : within_) {
      const Transition& transition = program_.transitions[position];
      for (const Linear& guard : all_guards_) {
        if (is_over(guard, program_.nodes[transition.to].variables)) {
          const Linear rise = guard.substitute(transition.updates) - guard;
          append(terms, {rise, -rise});
        }
      }
    }
    return terms;
  }

  [[nodiscard]] Terms signs(NodeId node) const {
    Terms terms;
    for (const Var var : program_.nodes[node].variables) {
      append(terms, {Linear::of(var), -Linear::of(var)});
    }
    return terms;
  }

  Terms comparisons(NodeId node) {
    constexpr std::size_t most_compared = 12;
    Terms guards = guards_[node];
    guards.resize(std::min(guards.size(), most_compared));
    Terms terms;
    for (const Linear& first : guards) {
      for (const Linear& second : guards) {
        if (first < second && !(first + second).is_constant() && !(first - second).is_constant()) {
          terms.push_back(first - second);
        }
      }
    }
    return terms;
  }

  const Program& program_;
  std::vector<std::size_t> within_;
  std::map<NodeId, Terms> guards_;
  Terms all_guards_;
};

// Each question once, those that come up most often first.
Terms by_frequency(const Terms& terms, const std::vector<Var>& variables) {
  std::map<Linear, int> counts;
  for (Linear term : terms) {
    if (!term.is_constant() && is_over(term, variables)) {
      term.divide(term.content());
      ++counts[term.monomials().front().second > 0 ? term : below_zero(term).term];
    }
  }
  Terms sorted;
  for (const auto& [term, count] : counts) sorted.push_back(term);
  std::ranges::stable_sort(sorted, [&](const Linear& left, const Linear& right) {
    return counts[left] > counts[right];
  });
  return sorted;
}

}  // namespace

Predicates find_predicates(const Program& program, const std::vector<PredicateKind>& kinds) {
  Predicates predicates;
  for (const Component& component : live_components(program)) {
    PredicateSource source(program, component);
    for (const NodeId node : component) {
      for (const PredicateKind kind : kinds) {
        append(predicates[node],
               by_frequency(source.of_kind(kind, node), program.nodes[node].variables));
      }
    }
  }
  return predicates;
}

}  // namespace haltcert
