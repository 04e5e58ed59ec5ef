#include "prover/techniques/recurrence/walker.hpp"

#include <algorithm>
#include <array>

#include "prover/program/log.hpp"

namespace haltcert::recurrence {
namespace {

constexpr std::size_t work_per_query = 4;
constexpr std::size_t work_per_chained_move = 3;
constexpr std::size_t longest_path = 1500;
constexpr std::size_t longest_cycle = 40;
constexpr unsigned walk_effort = 30'000;
// These bound the memory of a search that goes on for long.
constexpr std::size_t most_cached_cycles = 5000;
constexpr std::size_t most_remembered = 200;
// A move is tried the later the more it costs.
constexpr std::size_t cost_per_use = 10;
constexpr std::size_t cost_of_straying = 5;
constexpr std::size_t cost_of_repeating_a_loop = 10'000;
// A walk counts this fraction of the uses before it, and each walk of this number counts none.
constexpr std::size_t use_decay = 4;
constexpr std::size_t percent = 100;

}  // namespace

Walker::Walker(const Task& task)
    : task_(task), graph_(task.program, task.component), run_(walk_effort) {}

Finding Walker::walk(std::size_t work) {
  heuristics_ = next_heuristics();
  work_limit_ = work_done() + work;
  was_cut_short_ = false;
  // What earlier walks took still counts a little, so that this one tries something else.
  for (auto& [move, uses] : uses_) {
    uses = walks_ % use_decay == 0 ? 0 : (uses + use_decay - 1) / use_decay;
  }
  if (cycles_.size() > most_cached_cycles) cycles_.clear();
  return explore();
}

Walker::Heuristics Walker::next_heuristics() {
  if (walks_++ == 0) return {};
  constexpr std::array<std::size_t, 4> acceleration{100, 100, 70, 20};
  constexpr std::array<std::size_t, 3> noise{8, 30, 1000};
  constexpr std::array<std::size_t, 6> cycles{1, 2, 2, 3, 4, 8};
  return {.cycles_per_visit = cycles.at(draw(cycles.size())),
          .percent_accelerated = acceleration.at(draw(acceleration.size())),
          .noise = noise.at(draw(noise.size()))};
}

std::size_t Walker::work_done() const {
  return work_ + work_per_query * run_.cost();
}

bool Walker::must_stop() {
  const bool stops = work_done() >= work_limit_ || run_.moves().size() >= longest_path;
  was_cut_short_ = was_cut_short_ || stops;
  return stops;
}

Finding Walker::explore() {
  const std::vector<Moves> cycles = closed_cycles();
  if (Finding found = recur(cycles); found || must_stop()) return found;
  Moves candidates = by_preference(graph_.leaving[run_.node()]);
  if (MovePtr loop = draw(percent) < heuristics_.percent_accelerated ? loop_of(cycles) : nullptr) {
    candidates.insert(candidates.begin(), std::move(loop));
  }
  for (const MovePtr& move : candidates) {
    if (must_stop()) break;
    ++work_;
    if (run_.extend(move)) {
      if (!move->is_loop()) ++uses_[move.get()];
      Finding found = explore();
      run_.retract();
      if (found) return found;
    }
  }
  return std::nullopt;
}

Moves Walker::by_preference(const Moves& moves) {
  const Move* const last = run_.moves().empty() ? nullptr : run_.moves().back().get();
  std::vector<std::pair<std::size_t, std::size_t>> ranks;
  for (std::size_t i = 0; i < moves.size(); ++i) {
    const Transition& step = moves[i]->relation;
    const bool gets_on =
        graph_.may_recur(*moves[i]) || graph_.distance[step.to] < graph_.distance[step.from];
    const bool repeats_loop = last != nullptr && last->is_loop() && last->body.front() == moves[i];
    if (repeats_loop && last->body.size() == 1 && step.locals == 0) {
      continue;  // The loop could have taken this turn too.
    }
    ranks.emplace_back(cost_per_use * uses_[moves[i].get()] + (gets_on ? 0 : cost_of_straying) +
                           (repeats_loop ? cost_of_repeating_a_loop : 0) + draw(heuristics_.noise),
                       i);
  }
  std::ranges::sort(ranks);
  Moves ordered;
  for (const auto& [rank, position] : ranks) ordered.push_back(moves[position]);
  return ordered;
}

// The ends of the path that begin at its last node, shortest first. One that only adds turns to a
// loop says nothing new.
std::vector<Moves> Walker::closed_cycles() const {
  const Moves& path = run_.moves();
  const std::size_t shortest =
      !path.empty() && path.back()->is_loop() ? path.back()->body.size() + 2 : 1;
  std::vector<Moves> cycles;
  for (std::size_t length = shortest; length <= std::min(path.size(), longest_cycle) &&
                                      cycles.size() < heuristics_.cycles_per_visit;
       ++length) {
    const auto begin = path.end() - static_cast<std::ptrdiff_t>(length);
    if ((*begin)->relation.from == run_.node() && !(*begin)->is_loop()) {
      cycles.emplace_back(begin, path.end());
    }
  }
  return cycles;
}

Walker::Cycle& Walker::analysed(const Moves& moves) {
  const auto [entry, is_new] = cycles_.try_emplace(moves);
  Cycle& cycle = entry->second;
  if (!is_new) return cycle;
  work_ += work_per_chained_move * moves.size();
  cycle.turn = chain(moves);
  if (cycle.turn &&
      std::ranges::all_of(moves, [&](const MovePtr& move) { return graph_.may_recur(*move); })) {
    work_ += work_per_query;
    const NodeId head = cycle.turn->from;
    for (Region& region : monotone_regions(*cycle.turn, task_.program.nodes[head].invariant)) {
      cycle.recurrences.push_back({moves, std::move(region)});
      std::vector<Recurrence>& goals = goals_[head];
      const Region& added = cycle.recurrences.back().region;
      if (goals.size() < most_remembered &&
          std::ranges::none_of(
              goals, [&](const Recurrence& goal) { return goal.region.guard == added.guard; })) {
        goals.push_back(cycle.recurrences.back());
      }
    }
  }
  return cycle;
}

Finding Walker::enter(const Recurrence& recurrence) {
  const std::optional<ConcretePath> stem = run_.path_into(recurrence.region);
  if (!stem) return std::nullopt;
  log_step("recurrence: {} moves reach a cycle of {} at {}", stem->size(), recurrence.cycle.size(),
           task_.program.nodes[run_.node()].name);
  work_ += short_walk;
  return lasso_witness(task_, *stem, recurrence);
}

// Tries the cycles just closed, and one that was found here before, early ones most often.
Finding Walker::recur(const std::vector<Moves>& cycles) {
  for (const Moves& moves : cycles) {
    for (const Recurrence& recurrence : analysed(moves).recurrences) {
      if (Finding found = enter(recurrence)) return found;
    }
  }
  const std::vector<Recurrence>& goals = goals_[run_.node()];
  return goals.empty() ? std::nullopt : enter(goals[draw(draw(goals.size()) + 1)]);
}

MovePtr Walker::loop_of(const std::vector<Moves>& cycles) {
  for (const Moves& moves : cycles) {
    Cycle& cycle = analysed(moves);
    if (const auto stride = cycle.turn ? run_.steady_stride(*cycle.turn) : std::nullopt) {
      const auto [entry, is_new] = cycle.loops.try_emplace(*stride);
      if (is_new) entry->second = accelerate(moves, *cycle.turn, *stride);
      return entry->second;
    }
  }
  return nullptr;
}

}  // namespace haltcert::recurrence
