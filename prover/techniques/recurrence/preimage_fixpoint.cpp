// Round i knows the regions from which i steps can be taken inside the component. The rounds
// seldom converge, so each one looks for the largest selection of its regions that is recurrent,
// and asks the safety engine for a run into it.
#include <algorithm>

#include "prover/logic/fourier_motzkin.hpp"
#include "prover/program/formulas.hpp"
#include "prover/program/log.hpp"
#include "prover/techniques/recurrence/region.hpp"
#include "prover/techniques/recurrence/techniques.hpp"
#include "prover/techniques/recurrence/way_back.hpp"
#include "prover/techniques/safety/reachability.hpp"

namespace haltcert {
namespace recurrence {
namespace {

constexpr std::size_t most_rounds = 12;
constexpr std::size_t most_pieces = 300;
constexpr unsigned stem_effort = 300;

struct Piece {
  Region region;
  Term states;
  std::vector<std::size_t> targets;  // The earlier pieces that all its states can step into.
};

using Round = std::vector<Piece>;

void add_piece(Round& round, Region region, std::size_t target) {
  drop_redundant(region.guard);
  const auto twin = std::ranges::find_if(round, [&](const Piece& piece) {
    return piece.region.from == region.from && piece.region.guard == region.guard &&
           piece.region.side_conditions.empty() && region.side_conditions.empty();
  });
  if (twin != round.end()) {
    twin->targets.push_back(target);
  } else if (const std::optional<Term> states = states_of(region)) {
    round.push_back({std::move(region), *states, {target}});
  }
}

Round round_after(const Round& round, const Task& task) {
  Round next;
  for (const std::size_t position : transitions_within(task.program, task.component)) {
    const Transition& transition = task.program.transitions[position];
    const Cube& invariant = task.program.nodes[transition.from].invariant;
    for (std::size_t i = 0; transition.exact && i < round.size() && next.size() < most_pieces;
         ++i) {
      std::optional<Region> before = round[i].region.from == transition.to
                                         ? preimage(transition, round[i].region)
                                         : std::nullopt;
      if (before && Simplex(before->guard + invariant).feasible()) {
        add_piece(next, std::move(*before), i);
      }
    }
  }
  return next;
}

// Drops pieces of `round` until each state of the others can step into one of them.
StateSet recurrent_part(const Round& round, const Round& next) {
  z3::solver solver = make_solver(query_effort);
  std::vector<bool> is_kept(round.size(), true);
  const auto goes_on = [&](const Piece& piece) {
    std::vector<Term> ways;
    for (const Piece& way : next) {
      if (way.region.from == piece.region.from &&
          std::ranges::any_of(way.targets, [&](std::size_t target) { return is_kept[target]; })) {
        ways.push_back(way.states);
      }
    }
    return refutes(solver, formula_of(piece.states) && !formula_of(disjunction(std::move(ways))));
  };
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t i = 0; i < round.size(); ++i) {
      if (is_kept[i] && !goes_on(round[i])) {
        is_kept[i] = false;
        changed = true;
      }
    }
  }
  std::vector<Region> kept;
  for (std::size_t i = 0; i < round.size(); ++i) {
    if (is_kept[i]) kept.push_back(round[i].region);
  }
  return union_of(std::move(kept)).value_or(StateSet{});
}

Finding run_into(const Task& task, const StateSet& recurrent) {
  Program exact = task.program;
  std::erase_if(exact.transitions, [](const Transition& transition) { return !transition.exact; });
  const std::optional<Run> run = reach(exact, recurrent, SafetyEngineKind::Pdr, stem_effort).run;
  return run ? nontermination_witness(task.system, task.program, *run, recurrent) : std::nullopt;
}

}  // namespace
}  // namespace recurrence

Finding preimage_fixpoint(const Task& task) {
  recurrence::Round round;
  for (const NodeId node : task.component) round.push_back({recurrence::region_at(node, {})});
  for (std::size_t steps = 0; steps < recurrence::most_rounds && !round.empty(); ++steps) {
    recurrence::Round next = recurrence::round_after(round, task);
    if (const StateSet recurrent = recurrence::recurrent_part(round, next); !recurrent.empty()) {
      log_step("recurrence: the pre-images of {} steps hold a recurrent set", steps);
      if (Finding found = recurrence::run_into(task, recurrent)) return found;
    }
    round = std::move(next);
  }
  return std::nullopt;
}

}  // namespace haltcert
