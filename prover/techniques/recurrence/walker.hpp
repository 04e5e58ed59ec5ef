// Depth-first symbolic walks through the program. Whenever a walk closes a cycle it asks whether
// the cycle can be repeated for ever from there, and if not, whether it can be taken many turns at
// once. A loop taken that way can be part of a later cycle, so nested loops need nothing more.
#pragma once

#include <map>
#include <random>
#include <vector>

#include "prover/techniques/recurrence/monotone.hpp"
#include "prover/techniques/recurrence/symbolic_run.hpp"

namespace haltcert::recurrence {

// Work is counted in moves tried. This much takes a few milliseconds.
constexpr std::size_t short_walk = 250;

class Walker {
 public:
  explicit Walker(const Task& task);

  // One more walk from where the run stands. The first is the greediest; the others vary.
  Finding walk(std::size_t work);

  // Whether the last walk tried all paths to their ends, so that no other can find more.
  [[nodiscard]] bool saw_everything() const { return !was_cut_short_ && run_.is_complete(); }

  SymbolicRun& run() { return run_; }

 private:
  // How one walk decides. No one way suits all programs.
  struct Heuristics {
    std::size_t cycles_per_visit = 2;
    std::size_t percent_accelerated = 100;
    // Moves that were taken less often go first, give or take this many tenths of a use.
    std::size_t noise = 1;
  };

  struct Cycle {
    std::optional<Transition> turn;
    std::vector<Recurrence> recurrences;
    std::map<Stride, MovePtr> loops;
  };

  std::size_t draw(std::size_t bound) { return random_() % bound; }
  Heuristics next_heuristics();
  [[nodiscard]] std::size_t work_done() const;
  bool must_stop();
  Finding explore();
  Moves by_preference(const Moves& moves);
  [[nodiscard]] std::vector<Moves> closed_cycles() const;
  Cycle& analysed(const Moves& moves);
  Finding enter(const Recurrence& recurrence);
  Finding recur(const std::vector<Moves>& cycles);
  MovePtr loop_of(const std::vector<Moves>& cycles);

  const Task& task_;
  MoveGraph graph_;
  SymbolicRun run_;
  std::mt19937 random_;  // Never seeded, so that every search takes the same walks.
  std::map<Moves, Cycle> cycles_;
  std::map<NodeId, std::vector<Recurrence>> goals_;  // Found so far, but not entered.
  std::size_t walks_ = 0;
  std::size_t work_ = 0;
  std::map<const Move*, std::size_t> uses_;

  // Of the present walk.
  Heuristics heuristics_;
  std::size_t work_limit_ = 0;
  bool was_cut_short_ = false;
};

}  // namespace haltcert::recurrence
