#include "prover/techniques/recurrence/policy.hpp"

#include "prover/logic/skolem.hpp"
#include "prover/logic/terms.hpp"

namespace haltcert::recurrence {
namespace {

constexpr std::size_t most_decided_steps = 24;

// What `first` and then `second` ask, with the locals of `first` under their own numbers.
Transition followed_by(Transition first, const Transition& second) {
  Substitution images = first.updates;
  for (std::size_t i = 0; i < second.locals; ++i) {
    images[Var::local(i)] = Linear::of(first.add_local());
  }
  first.guard = first.guard + substitute(second.guard, images);
  return first;
}

}  // namespace

State DecidedStep::after(const State& state) const {
  State next{to, {}};
  for (const auto& [var, update] : updates) {
    next.values.emplace(var, value_at(update, state.values));
  }
  return next;
}

Moves Policy::shuffled_moves(NodeId node) {
  Moves moves;
  for (const MovePtr& move : graph_.leaving[node]) {
    if (graph_.may_recur(*move)) {
      moves.insert(moves.begin() + static_cast<std::ptrdiff_t>(random_() % (moves.size() + 1)),
                   move);
    }
  }
  return moves;
}

const DecidedStep* Policy::step_from(const State& state) {
  for (const DecidedStep& step : steps_) {
    if (step.from == state.node && holds_at(step.guard, state.values)) return &step;
  }
  if (steps_.size() == most_decided_steps) return nullptr;
  for (const MovePtr& move : shuffled_moves(state.node)) {
    const Transition& transition = move->relation;
    Cube guard = substitute(transition.guard, substitution_of(state.values));
    if (!normalise(guard)) continue;
    // A choice is often tested only by the next guard, so it is made with that guard in view.
    for (const MovePtr& next : shuffled_moves(transition.to)) {
      if (auto step = decide(transition, followed_by(transition, next->relation), state)) {
        return &steps_.emplace_back(std::move(*step));
      }
    }
  }
  return nullptr;
}

std::optional<DecidedStep> Policy::decide(const Transition& transition, const Transition& with_next,
                                          const State& state) {
  const z3::expr condition = condition_of(with_next);
  const std::optional<z3::model> model = model_with(solver_, condition && formula_of(state.values));
  if (!model) return std::nullopt;
  const z3::expr_vector locals = locals_of(with_next);
  const z3::expr_vector choices = skolem_terms(condition, locals, *model);
  const auto decided = [&](const z3::expr& term) {
    return term_of(replaced(term, locals, choices).simplify());
  };
  DecidedStep step{transition.from, transition.to, decided(condition_of(transition)), {}};
  for (const auto& [var, update] : transition.updates) {
    if (!fits_a_witness(step.updates[var] = decided(to_z3(update, constant)))) {
      return std::nullopt;
    }
  }
  return fits_a_witness(step.guard) ? std::optional(step) : std::nullopt;
}

}  // namespace haltcert::recurrence
