// Control-flow refinement: a node becomes one node for each cell of a partition of its states.
// A loop with phases then falls apart into loops that are linearly ranked, and the functions of the
// cells together are one piecewise function.
#pragma once

#include <optional>
#include <vector>

#include "prover/techniques/invariants/support.hpp"
#include "prover/techniques/ranking/predicates.hpp"

namespace haltcert {

class Refinement {
 public:
  // Splits each node by its predicates, in order, into at most `most_cells`.
  Refinement(const Program& program, const Predicates& predicates, std::size_t most_cells);

  // Nothing if no node was split, or if there would be more transitions than that. Adds to
  // `claims` what justifies leaving out the combinations that cannot happen.
  std::optional<Program> refined(std::size_t most_transitions, Claims& claims) const;

  // The way back: terms for the refined nodes as terms, with `ite`, for the original ones.
  [[nodiscard]] StateSet lift(const StateSet& terms, const Term& missing) const;

 private:
  // A vertex of a decision tree. The first ones are the roots, one for each original node.
  struct Cell {
    NodeId origin = 0;
    Cube cube;
    Linear question;
    std::size_t yes = 0;  // The cell for `question >= 0`, and the next one for its complement.
    NodeId node = 0;      // In the refined program, for a leaf.
  };

  void divide(NodeId node, const std::vector<Linear>& questions, std::size_t most_cells);
  void descend(std::size_t position, const Cube& condition, const Cell& source, const Cell& target,
               Program& result, Claims& claims) const;
  [[nodiscard]] Term lift(const Cell& cell, const StateSet& terms, const Term& missing) const;

  const Program& program_;
  std::vector<Cell> cells_;
  std::vector<std::vector<std::size_t>> leaves_;  // Of each original node.
};

}  // namespace haltcert
