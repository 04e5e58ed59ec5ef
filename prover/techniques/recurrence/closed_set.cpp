#include "prover/techniques/recurrence/closed_set.hpp"

#include <algorithm>

#include "prover/logic/projection.hpp"
#include "prover/techniques/recurrence/hull.hpp"

namespace haltcert::recurrence {
namespace {

constexpr std::size_t most_variables_for_octagons = 8;
constexpr std::size_t most_widenings = 120;

// Each variable, each term that a guard at the node tests, and sums and differences of pairs.
std::vector<Linear> terms_to_bound(const Program& program, NodeId node) {
  std::vector<Linear> terms;
  const auto add = [&](const Linear& term) {
    if (std::ranges::find(terms, term) == terms.end()) {
      terms.push_back(term);
      terms.push_back(-term);
    }
  };
  const std::vector<Var>& variables = program.nodes[node].variables;
  for (const Var var : variables) add(Linear::of(var));
  for (const Transition& transition : program.transitions) {
    for (const Constraint& test : transition.guard) {
      if (transition.from == node && is_over_state(test.term)) {
        add(test.term.without_constant());
      }
    }
  }
  for (std::size_t i = 0; i < variables.size() && variables.size() <= most_variables_for_octagons;
       ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      add(Linear::of(variables[i]) - Linear::of(variables[j]));
      add(Linear::of(variables[i]) + Linear::of(variables[j]));
    }
  }
  return terms;
}

// The states that take one step of the policy.
struct Cell {
  const DecidedStep* step;
  Hull hull;
  std::vector<Term> facts;

  [[nodiscard]] Term states() const { return conjunction({step->guard, conjunction(facts)}); }
};

class Cells {
 public:
  Cells(const Program& program, Policy& policy, z3::solver& solver)
      : program_(program), policy_(policy), solver_(solver) {}

  // False if the state has no step.
  bool add(const State& state, bool widens) {
    const DecidedStep* const step = policy_.step_from(state);
    if (step == nullptr) return false;
    const auto cell =
        std::ranges::find_if(cells_, [&](const Cell& known) { return known.step == step; });
    if (cell == cells_.end()) {
      cells_.push_back({step, Hull(terms_to_bound(program_, state.node), state.values), {}});
    } else if (widens) {
      cell->hull.widen(state.values);
    } else {
      cell->hull.include(state.values);
    }
    return true;
  }

  bool close() {
    read_hulls();
    std::size_t widenings = 0;
    for (std::size_t i = 0, closed = 0; closed < cells_.size();) {
      solver_.push();
      solver_.add(escape_from(cells_[i]));
      const z3::check_result answer = solver_.check();
      const std::optional<State> outside =
          answer == z3::sat ? std::optional(escaped_state(cells_[i])) : std::nullopt;
      solver_.pop();
      if (answer == z3::unsat) {
        ++closed;
        i = (i + 1) % cells_.size();
        continue;
      }
      if (!outside || ++widenings > most_widenings || !add(*outside, true)) return false;
      read_hulls();
      closed = 0;
    }
    return true;
  }

  // Drops the facts that closure does not need, the most intricate first.
  void prune() {
    for (bool changed = true; std::exchange(changed, false);) {
      for (Cell& cell : cells_) {
        for (std::size_t i = cell.facts.size(); i-- > 0;) {
          const Term fact = std::exchange(cell.facts[i], Term());
          if (refutes(solver_, escape_from(cell))) {
            cell.facts.erase(cell.facts.begin() + static_cast<std::ptrdiff_t>(i));
            changed = true;
          } else {
            cell.facts[i] = fact;
          }
        }
      }
    }
  }

  StateSet tidy_states() {
    StateSet set;
    for (const Cell& cell : cells_) {
      // Guards of non-linear steps carry linear consequences, which would only clutter a witness.
      const Formula states = without_implied(conjuncts(formula_of(cell.states())));
      unite(set, {{cell.step->from, term_of(states)}});
    }
    return set;
  }

 private:
  void read_hulls() {
    for (Cell& cell : cells_) cell.facts = cell.hull.facts();
  }

  [[nodiscard]] z3::expr escape_from(const Cell& cell) const {
    std::vector<Term> targets;
    for (const Cell& target : cells_) {
      if (target.step->from == cell.step->to) targets.push_back(target.states());
    }
    const Z3Variables next = [&](Var var) { return formula_of(cell.step->updates.at(var)); };
    return formula_of(cell.states()) && !formula_of(disjunction(std::move(targets)), next);
  }

  State escaped_state(const Cell& cell) {
    const NodeId node = cell.step->from;
    return cell.step->after({node, state_in(solver_.get_model(), program_.nodes[node].variables)});
  }

  const Program& program_;
  Policy& policy_;
  z3::solver& solver_;
  std::vector<Cell> cells_;
};

}  // namespace

std::optional<StateSet> closed_set_around(const Run& samples, const Program& program,
                                          Policy& policy, z3::solver& solver) {
  Cells cells(program, policy, solver);
  // A bound that the later samples break would not have lasted.
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (!cells.add(samples[i], 2 * i > samples.size())) return std::nullopt;
  }
  if (!cells.close()) return std::nullopt;
  cells.prune();
  return cells.tidy_states();
}

}  // namespace haltcert::recurrence
