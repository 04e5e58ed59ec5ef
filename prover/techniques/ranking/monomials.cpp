// Products as variables of their own: what is linear in them is a polynomial for the checker.
// The products that guards test come first, then those that the updates turn them into.
#include <algorithm>
#include <iterator>

#include "prover/program/products.hpp"
#include "prover/techniques/ranking/polynomial.hpp"
#include "prover/techniques/ranking/transformation.hpp"

namespace haltcert {
namespace {

constexpr std::size_t most_monomials = 12;

// A square is split into its roots, about which more is known than about other factors.
std::pair<Monomial, Monomial> two_factors(const Monomial& monomial) {
  Monomial root;
  Monomial unpaired;
  for (std::size_t i = 0; i < monomial.size(); ++i) {
    if (i + 1 < monomial.size() && monomial[i] == monomial[i + 1]) {
      root.push_back(monomial[i++]);
    } else {
      unpaired.push_back(monomial[i]);
    }
  }
  if (unpaired.empty()) return {root, root};
  Monomial rest = monomial;
  rest.erase(std::ranges::find(rest, unpaired.back()));
  return {rest, {unpaired.back()}};
}

// The monomials that have a variable, each after its two factors.
class MonomialTable {
 public:
  explicit MonomialTable(const Program& program) {
    for (const Node& node : program.nodes) {
      for (const Var var : node.variables) first_ = std::max<std::size_t>(first_, var.index + 1);
    }
  }

  void add(const std::optional<Polynomial>& polynomial) {
    for (const auto& [monomial, coefficient] : polynomial.value_or(Polynomial())) add(monomial);
  }

  [[nodiscard]] const std::vector<Monomial>& monomials() const { return monomials_; }

  [[nodiscard]] std::optional<Var> variable(const Monomial& monomial) const {
    if (monomial.size() == 1) return monomial.front();
    const auto found = std::ranges::find(monomials_, monomial);
    if (found == monomials_.end()) return std::nullopt;
    return Var::current(first_ + static_cast<std::size_t>(found - monomials_.begin()));
  }

  // The variable, if the node has it.
  [[nodiscard]] std::optional<Var> variable(const Monomial& monomial, const Node& node) const {
    const std::optional<Var> var = variable(monomial);
    const auto& known = node.variables;
    return var && std::ranges::binary_search(known, *var) ? var : std::nullopt;
  }

  [[nodiscard]] std::optional<Linear> linear(const std::optional<Polynomial>& polynomial,
                                             const Node& node) const {
    if (!polynomial) return std::nullopt;
    Linear sum;
    for (const auto& [monomial, coefficient] : *polynomial) {
      if (monomial.empty()) {
        sum += coefficient;
      } else if (const std::optional<Var> var = variable(monomial, node)) {
        sum.add(Linear::of(*var), coefficient);
      } else {
        return std::nullopt;
      }
    }
    return sum;
  }

  [[nodiscard]] Term meaning(const Term& variable) const {
    const std::size_t index = variable.as_variable().index;
    if (index < first_) return variable;
    std::vector<Term> factors;
    const Monomial& monomial = monomials_[index - first_];
    std::ranges::transform(monomial, std::back_inserter(factors), variable_term);
    return Term::apply(Op::Mul, std::move(factors));
  }

 private:
  void add(const Monomial& monomial) {
    if (monomial.empty() || variable(monomial)) return;
    const auto [left, right] = two_factors(monomial);
    add(left);
    add(right);
    if (monomials_.size() < most_monomials) monomials_.push_back(monomial);
  }

  std::size_t first_ = 0;  // The position after all arguments of the nodes.
  std::vector<Monomial> monomials_;
};

MonomialTable monomials_of(const Program& program, const Component& component) {
  MonomialTable table(program);
  std::vector<Expansion> expansions;
  for (const std::size_t position : transitions_within(program, component)) {
    const Expansion& expansion = expansions.emplace_back(program.transitions[position]);
    for (const SideCondition& side : program.transitions[position].side_conditions) {
      table.add(expansion.of(side));
    }
  }
  for (std::size_t i = 0; i < table.monomials().size(); ++i) {
    for (const Expansion& expansion : expansions) table.add(expansion.after(table.monomials()[i]));
  }
  return table;
}

// `program` has the new variables at its nodes, but not yet in its transitions.
Transition extended(const Transition& original, const Program& program,
                    const MonomialTable& table) {
  const Expansion expansion(original);
  const Node& source = program.nodes[original.from];
  Transition step = original;
  step.side_conditions.clear();
  for (const Monomial& monomial : table.monomials()) {
    if (const std::optional<Var> var = table.variable(monomial, source)) {
      const auto [left, right] = two_factors(monomial);
      step.side_conditions.push_back(product(Linear::of(*var), Linear::of(*table.variable(left)),
                                             Linear::of(*table.variable(right))));
    }
    if (const std::optional<Var> var = table.variable(monomial, program.nodes[original.to])) {
      const std::optional<Linear> value = table.linear(expansion.after(monomial), source);
      step.updates[*var] = value ? *value : Linear::of(step.add_local());
    }
  }
  for (const SideCondition& side : original.side_conditions) {
    if (const std::optional<Linear> value = table.linear(expansion.of(side), source)) {
      step.guard.push_back({side.arguments[0] - *value, true});
    }
    step.side_conditions.push_back(side);
  }
  return step;
}

}  // namespace

std::optional<Transformation> with_monomials(const Program& program, const Component& component) {
  const MonomialTable table = monomials_of(program, component);
  if (table.monomials().empty()) return std::nullopt;
  Transformation result{program, [table](const StateSet& terms, const Term&) {
                          StateSet lifted;
                          for (const auto& [node, term] : terms) {
                            lifted[node] = substitute(
                                term, [&](const Term& var) { return table.meaning(var); });
                          }
                          return lifted;
                        }};
  for (const NodeId id : component) {
    Node& node = result.program.nodes[id];
    for (const Monomial& monomial : table.monomials()) {
      const auto is_known = [&](Var var) { return table.variable({var}, node).has_value(); };
      if (std::ranges::all_of(monomial, is_known)) {
        node.variables.push_back(*table.variable(monomial));
      }
    }
  }
  result.program.transitions.clear();
  for (const Transition& transition : program.transitions) {
    if (Transition step = extended(transition, result.program, table); simplify(step)) {
      result.program.transitions.push_back(std::move(step));
    }
  }
  return result;
}

}  // namespace haltcert
