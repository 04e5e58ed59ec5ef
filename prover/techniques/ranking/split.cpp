#include "prover/techniques/ranking/split.hpp"

#include <algorithm>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/logic/simplex.hpp"
#include "prover/logic/terms.hpp"

namespace haltcert {
namespace {

bool same_term(const Term& left, const Term& right) {
  return left.identity() == right.identity() ||
         (left.op() == right.op() && spelling_of(left) == spelling_of(right));
}

}  // namespace

Refinement::Refinement(const Program& program, const Predicates& predicates, std::size_t most_cells)
    : program_(program) {
  for (NodeId node = 0; node < program.nodes.size(); ++node) {
    cells_.push_back({node});
    leaves_.push_back({node});
  }
  for (const auto& [node, questions] : predicates) divide(node, questions, most_cells);
  NodeId next = 0;
  for (const auto& leaves : leaves_) {
    for (const std::size_t leaf : leaves) cells_[leaf].node = next++;
  }
}

// A cell stays whole where the question is settled, or where no live transition starts in it.
void Refinement::divide(NodeId node, const std::vector<Linear>& questions, std::size_t most_cells) {
  const Cube& invariant = program_.nodes[node].invariant;
  const auto is_busy = [&](const Cube& cube) {
    return std::ranges::any_of(program_.transitions, [&](auto& step) {
      return step.live && step.from == node && is_feasible(cube + step.guard);
    });
  };
  std::vector<std::size_t>& leaves = leaves_[node];
  std::vector<std::size_t> idle;
  for (const Linear& question : questions) {
    const std::size_t count = leaves.size();
    for (std::size_t i = 0; i < count && leaves.size() < most_cells; ++i) {
      const Cube yes = cells_[leaves[i]].cube + Cube{{question}};
      const Cube no = cells_[leaves[i]].cube + Cube{below_zero(question)};
      if (is_feasible(invariant + yes) && is_feasible(invariant + no)) {
        cells_[leaves[i]].question = question;
        cells_[leaves[i]].yes = cells_.size();
        leaves[i] = cells_.size();
        leaves.push_back(cells_.size() + 1);
        cells_.push_back({node, yes});
        cells_.push_back({node, no});
      }
    }
    if (leaves.size() > count) {
      const auto rest = std::stable_partition(leaves.begin(), leaves.end(), [&](std::size_t leaf) {
        return is_busy(invariant + cells_[leaf].cube);
      });
      idle.insert(idle.end(), rest, leaves.end());
      leaves.erase(rest, leaves.end());
    }
  }
  leaves.insert(leaves.end(), idle.begin(), idle.end());
}

// Adds the steps of a transition that meet `condition` and end under `target`.
void Refinement::descend(std::size_t position, const Cube& condition, const Cell& source,
                         const Cell& target, Program& result, Claims& claims) const {
  const Transition& transition = program_.transitions[position];
  if (!is_feasible(premise(program_, transition) + condition)) {
    claims.push_back({position, condition});
  } else if (target.yes != 0) {
    const Linear question = target.question.substitute(transition.updates);
    descend(position, condition + Cube{{question}}, source, cells_[target.yes], result, claims);
    descend(position, condition + Cube{below_zero(question)}, source, cells_[target.yes + 1],
            result, claims);
  } else {
    Transition& part = result.transitions.emplace_back(transition);
    part.from = source.node;
    part.to = target.node;
    if (!condition.empty()) {
      part.guard = part.guard + condition;
      normalise(part.guard);
      drop_redundant(part.guard);
    }
  }
}

std::optional<Program> Refinement::refined(std::size_t most_transitions, Claims& claims) const {
  if (cells_.size() == program_.nodes.size()) return std::nullopt;
  Program result;
  for (NodeId node = 0; node < leaves_.size(); ++node) {
    result.nodes.insert(result.nodes.end(), leaves_[node].size(), program_.nodes[node]);
  }
  for (std::size_t position = 0; position < program_.transitions.size(); ++position) {
    const Transition& transition = program_.transitions[position];
    for (const std::size_t leaf : leaves_[transition.from]) {
      descend(position, cells_[leaf].cube, cells_[leaf], cells_[transition.to], result, claims);
    }
    if (result.transitions.size() > program_.transitions.size() + most_transitions) {
      return std::nullopt;
    }
  }
  return result;
}

Term Refinement::lift(const Cell& cell, const StateSet& terms, const Term& missing) const {
  if (cell.yes == 0) {
    const auto found = terms.find(cell.node);
    return found == terms.end() ? missing : found->second;
  }
  Term yes = lift(cells_[cell.yes], terms, missing);
  const Term no = lift(cells_[cell.yes + 1], terms, missing);
  if (same_term(yes, no)) return yes;
  const Term holds = to_term(Constraint{cell.question});
  const Term fails = to_term(below_zero(cell.question));
  if (yes.is_true() || no.is_true()) {
    return yes.is_true() ? disjunction({holds, no}) : disjunction({fails, yes});
  }
  if (yes.is_false() || no.is_false()) {
    return yes.is_false() ? conjunction({fails, no}) : conjunction({holds, yes});
  }
  return Term::apply(Op::Ite, {holds, yes, no});
}

StateSet Refinement::lift(const StateSet& terms, const Term& missing) const {
  StateSet lifted;
  for (NodeId node = 0; node < leaves_.size(); ++node) {
    const Term term = lift(cells_[node], terms, missing);
    if (!same_term(term, missing)) lifted[node] = term;
  }
  return lifted;
}

}  // namespace haltcert
