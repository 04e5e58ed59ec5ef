// Case splits on remainders, for loops whose end depends on divisibility. Within a cell a variable
// stands for its quotient, so linear reasoning sees that `i += 2` cannot step over `2 * n`.
#include <algorithm>

#include "prover/logic/simplex.hpp"
#include "prover/techniques/ranking/transformation.hpp"

namespace haltcert {
namespace {

constexpr std::size_t most_remainder_cells = 16;

std::size_t cell_count(const Congruence& congruence) {
  std::size_t cells = 1;
  for (std::size_t i = 0; i < congruence.variables.size() && cells <= most_remainder_cells; ++i) {
    cells *= congruence.modulus;
  }
  return cells;
}

// Suggests the variables on which the remainder of the term depends.
void suggest(std::set<Congruence>& found, const Linear& term, const Integer& divisor) {
  if (abs(divisor) < 2 || abs(divisor) > most_remainder_cells) return;
  Congruence congruence{Integer(abs(divisor)).get_ui(), {}};
  for (const auto& [var, coefficient] : term.monomials()) {
    if (is_current(var) && coefficient % divisor != 0) congruence.variables.insert(var);
  }
  if (!congruence.variables.empty() && cell_count(congruence) <= most_remainder_cells) {
    found.insert(std::move(congruence));
  }
}

struct RemainderCell {
  NodeId node = 0;  // In the transformed program.
  std::map<Var, std::size_t> remainders;
};

using RemainderCells = std::vector<RemainderCell>;

RemainderCells cells_of(const Node& node, const Congruence& congruence) {
  RemainderCells cells(1);
  for (const Var var : node.variables) {
    if (!congruence.variables.contains(var)) continue;
    RemainderCells finer;
    for (const RemainderCell& cell : cells) {
      for (std::size_t remainder = 0; remainder < congruence.modulus; ++remainder) {
        finer.emplace_back(cell).remainders[var] = remainder;
      }
    }
    cells = std::move(finer);
  }
  return cells;
}

// The original variables in terms of their quotients.
Substitution dividends(const RemainderCell& cell, const Integer& modulus) {
  Substitution images;
  for (const auto& [var, remainder] : cell.remainders) {
    images[var] = Linear::of(var, modulus) + Integer(remainder);
  }
  return images;
}

std::optional<Transition> between_cells(Transition step, const RemainderCell& source,
                                        const RemainderCell& target, const Integer& modulus) {
  step.from = source.node;
  step.to = target.node;
  step.substitute(dividends(source, modulus));
  for (const auto& [var, remainder] : target.remainders) {
    const Linear quotient = Linear::of(step.add_local());
    step.guard.push_back({quotient * modulus + Integer(remainder) - step.updates.at(var), true});
    step.updates[var] = quotient;
  }
  return simplify(step) && Simplex(step.guard).feasible() ? std::optional(step) : std::nullopt;
}

Term lift_cells(const RemainderCells& cells, const Integer& modulus, const StateSet& terms,
                const Term& missing) {
  const auto divided = [&](Op op, const Term& variable) {
    return Term::apply(op, {variable, Term::numeral(modulus)});
  };
  std::optional<Term> result;
  for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
    const auto found = terms.find(cell->node);
    const Term term = found == terms.end() ? missing : substitute(found->second, [&](auto& var) {
      return cell->remainders.contains(var_of(var.as_variable())) ? divided(Op::Div, var) : var;
    });
    std::vector<Term> tests;
    for (const auto& [var, remainder] : cell->remainders) {
      tests.push_back(
          Term::apply(Op::Eq, {divided(Op::Mod, variable_term(var)), Term::numeral(remainder)}));
    }
    const bool is_new = result && result->identity() != term.identity();
    result = is_new ? Term::apply(Op::Ite, {conjunction(tests), term, *result}) : term;
  }
  return *result;
}

}  // namespace

std::vector<Congruence> find_congruences(const Program& program) {
  std::set<Congruence> found;
  for (const Transition& transition : program.transitions) {
    if (!transition.live) continue;
    for (const Constraint& constraint : transition.guard) {
      const Linear& term = constraint.term;
      for (const auto& [var, coefficient] : term.monomials()) {
        if (is_local(var)) {
          suggest(found, term, coefficient);
        } else if (const auto update = transition.updates.find(var);
                   update != transition.updates.end()) {
          const Linear stride = update->second - Linear::of(var);
          suggest(found, term, stride.is_constant() ? stride.constant() : Integer(0));
        }
      }
    }
  }
  std::vector<Congruence> sorted(found.begin(), found.end());
  std::ranges::stable_sort(sorted, [](const auto& left, const auto& right) {
    return cell_count(left) < cell_count(right);
  });
  return sorted;
}

Transformation by_remainders(const Program& program, const Congruence& congruence) {
  const Integer modulus(congruence.modulus);
  Transformation result;
  std::vector<RemainderCells> cells;
  for (const Node& node : program.nodes) {
    for (RemainderCell& cell : cells.emplace_back(cells_of(node, congruence))) {
      cell.node = result.program.nodes.size();
      result.program.nodes.emplace_back(node).invariant =
          substitute(node.invariant, dividends(cell, modulus));
    }
  }
  for (const Transition& transition : program.transitions) {
    for (const RemainderCell& source : cells[transition.from]) {
      for (const RemainderCell& target : cells[transition.to]) {
        if (std::optional<Transition> part = between_cells(transition, source, target, modulus)) {
          result.program.transitions.push_back(std::move(*part));
        }
      }
    }
  }
  result.lift = [cells, modulus](const StateSet& terms, const Term& missing) {
    StateSet lifted;
    for (NodeId node = 0; node < cells.size(); ++node) {
      const Term term = lift_cells(cells[node], modulus, terms, missing);
      if (term.identity() != missing.identity()) lifted[node] = term;
    }
    return lifted;
  };
  return result;
}

}  // namespace haltcert
