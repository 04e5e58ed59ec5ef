// The termination proof as it grows. Each step turns a problem into smaller ones. A problem may
// have several steps while it is open whether the checker's solver can follow them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "prover/program/technique.hpp"
#include "prover/techniques/invariants/support.hpp"

namespace haltcert {

class ProofTree {
 public:
  using ProblemId = std::size_t;
  using StepId = std::size_t;
  static constexpr ProblemId root = 0;

  // No run takes these transitions for ever.
  struct Problem {
    Component nodes;
    std::vector<std::size_t> transitions;
    std::optional<StepId> origin;  // The root has none.
    std::vector<StepId> steps;
  };

  enum class Status : std::uint8_t { Tentative, Adopted, Withdrawn };

  struct Step {
    ProblemId problem = root;
    Witness proof;
    // What it needs of the invariants of the nodes: these claims, or else all of them.
    std::optional<Claims> claims;
    Status status = Status::Tentative;
    std::vector<ProblemId> remaining;
  };

  // The root problem is the whole program, and its step splits it into components.
  explicit ProofTree(const System& system);

  [[nodiscard]] const System& system() const { return system_; }
  // Adopted steps may strengthen its invariants, and retire their transitions in it.
  [[nodiscard]] Program& program() { return program_; }
  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const Problem& problem(ProblemId id) const { return problems_[id]; }
  [[nodiscard]] const Step& step(StepId id) const { return steps_[id]; }

  StepId add_step(ProblemId problem, ProofStep found, std::optional<Claims> claims, Status status);
  void settle(StepId step, Status status);

  // The problems, from this one down, for which another step would still be of use.
  [[nodiscard]] std::vector<ProblemId> open_problems(ProblemId from = root) const;

  // Steps that together leave nothing of the problem, each after the one that it continues.
  [[nodiscard]] std::optional<std::vector<StepId>> proof_of(ProblemId from = root) const;

  // The steps from the root down to this one.
  [[nodiscard]] std::vector<StepId> branch_to(StepId last) const;

 private:
  [[nodiscard]] std::vector<StepId> usable_steps(ProblemId problem) const;

  const System& system_;
  Program program_;
  std::vector<Problem> problems_;
  std::vector<Step> steps_;
};

}  // namespace haltcert
