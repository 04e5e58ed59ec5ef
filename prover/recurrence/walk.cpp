// Depth-first walks through the program. Whenever a walk closes a cycle it asks whether the cycle
// can be repeated for ever from there, and if not, whether it can be taken many turns at once.
#include <algorithm>
#include <array>
#include <random>

#include "prover/program/log.hpp"
#include "prover/recurrence/monotone.hpp"
#include "prover/recurrence/symbolic_run.hpp"
#include "prover/recurrence/techniques.hpp"

namespace haltcert {
namespace recurrence {
namespace {

// Work is counted in moves tried; a query or the chaining of a cycle costs as much as several.
constexpr std::size_t work_per_query = 4;
constexpr std::size_t work_per_chained_move = 3;
constexpr std::size_t short_walk = 250;
constexpr std::size_t longest_path = 1500;
constexpr std::size_t longest_cycle = 40;
constexpr std::size_t most_cached_cycles = 20'000;
constexpr unsigned walk_effort = 30'000;

// How one walk decides. Walks differ in it, since no one way suits all programs.
struct Habits {
  std::size_t cycles_per_visit = 2;
  unsigned percent_accelerated = 100;
  // Moves that were taken less often go first, give or take this many tenths of a use.
  unsigned noise = 1;
};

struct Cycle {
  std::optional<Transition> turn;
  std::vector<Recurrence> recurrences;
  std::map<Velocity, MovePtr> loops;
};

class Walker {
 public:
  explicit Walker(const Task& task)
      : task_(task), graph_(task.program, task.component), run_(walk_effort) {}

  // The i-th walk of a series, from where the run stands.
  Finding walk(std::size_t number, std::size_t work) {
    habits_ = habits_for(number);
    work_limit_ = work_done() + work;
    uses_.clear();
    if (cycles_.size() > most_cached_cycles) {
      cycles_.clear();
    }
    return explore();
  }

  SymbolicRun& run() { return run_; }

 private:
  std::size_t draw(std::size_t bound) { return random_() % bound; }

  Habits habits_for(std::size_t number) {
    if (number == 0) {
      return {};
    }
    constexpr std::array<unsigned, 4> acceleration{100, 100, 70, 20};
    constexpr std::array<unsigned, 3> noise{8, 30, 1000};
    return {.cycles_per_visit = 2 + draw(3) * draw(4),
            .percent_accelerated = acceleration.at(draw(acceleration.size())),
            .noise = noise.at(draw(noise.size()))};
  }

  [[nodiscard]] std::size_t work_done() const { return work_ + work_per_query * run_.queries(); }
  [[nodiscard]] bool is_spent() const { return work_done() >= work_limit_; }

  Finding explore() {
    const std::vector<Moves> cycles = closed_cycles();
    if (Finding found = recur(cycles)) {
      return found;
    }
    if (is_spent() || run_.moves().size() >= longest_path) {
      return std::nullopt;
    }
    Moves candidates = by_preference(graph_.leaving[run_.node()]);
    if (MovePtr loop = draw(100) < habits_.percent_accelerated ? loop_of(cycles) : nullptr) {
      candidates.insert(candidates.begin(), std::move(loop));
    }
    for (const MovePtr& move : candidates) {
      ++work_;
      if (!is_spent() && run_.extend(move)) {
        ++uses_[move.get()];
        Finding found = explore();
        run_.retract();
        if (found) {
          return found;
        }
      }
    }
    return std::nullopt;
  }

  Moves by_preference(const Moves& moves) {
    std::vector<std::pair<std::size_t, std::size_t>> ranks;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      const Transition& step = moves[i]->relation;
      const bool gets_on =
          graph_.may_recur(*moves[i]) || graph_.distance[step.to] < graph_.distance[step.from];
      const bool repeats_loop = !run_.moves().empty() && run_.moves().back()->is_loop() &&
                                run_.moves().back()->body.front() == moves[i];
      ranks.emplace_back(10 * uses_[moves[i].get()] + (gets_on ? 0 : 5) +
                             (repeats_loop ? 10'000 : 0) + draw(habits_.noise),
                         i);
    }
    std::sort(ranks.begin(), ranks.end());
    Moves ordered;
    for (const auto& [rank, position] : ranks) {
      ordered.push_back(moves[position]);
    }
    return ordered;
  }

  // The ends of the path that begin at its last node, shortest first. One that only adds turns
  // to a loop says nothing new.
  [[nodiscard]] std::vector<Moves> closed_cycles() const {
    const Moves& path = run_.moves();
    std::vector<Moves> cycles;
    const std::size_t shortest =
        !path.empty() && path.back()->is_loop() ? path.back()->body.size() + 2 : 1;
    for (std::size_t length = shortest;
         length <= std::min(path.size(), longest_cycle) && cycles.size() < habits_.cycles_per_visit;
         ++length) {
      const auto begin = path.end() - static_cast<std::ptrdiff_t>(length);
      if ((*begin)->relation.from == run_.node() && !(*begin)->is_loop()) {
        cycles.emplace_back(begin, path.end());
      }
    }
    return cycles;
  }

  Cycle& analysed(const Moves& moves) {
    const auto [entry, is_new] = cycles_.try_emplace(moves);
    Cycle& cycle = entry->second;
    if (!is_new) {
      return cycle;
    }
    work_ += work_per_chained_move * moves.size();
    cycle.turn = chain(moves);
    if (cycle.turn && std::all_of(moves.begin(), moves.end(),
                                  [&](const MovePtr& move) { return graph_.may_recur(*move); })) {
      work_ += work_per_query;
      const NodeId head = cycle.turn->from;
      for (Region& region : monotone_regions(*cycle.turn, task_.program.nodes[head].invariant)) {
        goals_[head].push_back(
            cycle.recurrences.emplace_back(Recurrence{moves, std::move(region)}));
      }
    }
    return cycle;
  }

  Finding enter(const Recurrence& recurrence) {
    const std::optional<Trail> stem = run_.trail_into(recurrence.region);
    if (!stem) {
      return std::nullopt;
    }
    log_step("recurrence: {} moves reach a cycle of {} at {}", stem->size(),
             recurrence.cycle.size(), task_.program.nodes[run_.node()].name);
    work_ += short_walk;
    return lasso_witness(task_, *stem, recurrence);
  }

  // Tries the cycles just closed, and one that an earlier walk found here, early ones most often.
  Finding recur(const std::vector<Moves>& cycles) {
    for (const Moves& moves : cycles) {
      for (const Recurrence& recurrence : analysed(moves).recurrences) {
        if (Finding found = enter(recurrence)) {
          return found;
        }
      }
    }
    const std::vector<Recurrence>& goals = goals_[run_.node()];
    return goals.empty() ? std::nullopt : enter(goals[draw(draw(goals.size()) + 1)]);
  }

  MovePtr loop_of(const std::vector<Moves>& cycles) {
    for (const Moves& moves : cycles) {
      Cycle& cycle = analysed(moves);
      if (const auto velocity = cycle.turn ? run_.steady_velocity(*cycle.turn) : std::nullopt) {
        const auto [entry, is_new] = cycle.loops.try_emplace(*velocity);
        if (is_new) {
          entry->second = accelerate(moves, *cycle.turn, *velocity);
        }
        return entry->second;
      }
    }
    return nullptr;
  }

  const Task& task_;
  MoveGraph graph_;
  SymbolicRun run_;
  std::mt19937 random_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same walks every time.
  Habits habits_;
  std::map<Moves, Cycle> cycles_;
  std::map<NodeId, std::vector<Recurrence>> goals_;
  std::map<const Move*, std::size_t> uses_;
  std::size_t work_ = 0;
  std::size_t work_limit_ = 0;
};

Finding short_walks(Walker& walker, std::size_t count) {
  Finding found;
  for (std::size_t number = 0; number < count && !found; ++number) {
    found = walker.walk(number, short_walk);
  }
  return found;
}

}  // namespace
}  // namespace recurrence

Finding quick_recurrence(const Task& task) {
  recurrence::Walker walker(task);
  return recurrence::short_walks(walker, 2);
}

Finding recurrence_from(const Task& task, const Run& run) {
  const std::optional<recurrence::Trail> trail = recurrence::retrace(task.program, run);
  if (!trail) {
    return std::nullopt;
  }
  // First from the very state in which the run ends, then from all that its path can end in.
  for (const bool keeps_values : {true, false}) {
    recurrence::Walker walker(task);
    if (std::all_of(trail->begin(), trail->end(), [&](const recurrence::Leg& leg) {
          return keeps_values ? walker.run().extend(leg) : walker.run().extend(leg.move);
        })) {
      if (Finding found = recurrence::short_walks(walker, 1)) {
        return found;
      }
    }
  }
  return std::nullopt;
}

Finding accelerated_lasso(const Task& task) {
  recurrence::Walker walker(task);
  for (std::size_t number = 1;; ++number) {
    // The lowest set bit: 1 2 1 4 1 2 1 8, so that walks of each length get the same share.
    const std::size_t length = number & (~number + 1);
    if (Finding found = walker.walk(number, 2 * recurrence::short_walk * length)) {
      return found;
    }
  }
}

}  // namespace haltcert
