// Each round asks a safety engine whether a run reaches a state without successors. If one does,
// its end is blocked, and an interpolant of its last turn adds to a transition invariant, until
// that covers all reachable states. If none does, the engine's invariant may be a recurrent set.
#include "prover/techniques/itptig/itptig.hpp"

#include <algorithm>

#include "prover/logic/projection.hpp"
#include "prover/program/log.hpp"
#include "prover/techniques/itptig/proofs.hpp"

namespace haltcert {
namespace itptig {
namespace {

// A subproblem gets this many rounds, and one more for each that the root problem has had.
constexpr unsigned least_subproblem_rounds = 4;
constexpr unsigned rounds_before_nesting = 2;
constexpr unsigned rounds_per_patience = 2;

// The answer to "can a run reach a state outside the coverage C?".
struct Coverage {
  bool is_total = false;
  std::optional<Trace> trace;
  std::optional<OpenGap> gap;  // Where the trace ends.
};

class Analysis {
 public:
  Analysis(const Task& task, const ItpTigOptions& options)
      : task_(task),
        options_(options),
        generates_(options.engine != Engine::Sna),
        extended_(generates_ && options.engine != Engine::ItpTig),
        checker_(task.program, options.safety),
        invariant_(task),
        blocked_(task.program.nodes.size(), truth(false)) {}

  // Algorithm 5. Without what `extended_` guards it is algorithm 4, and without what `generates_`
  // guards it is algorithm 1.
  Finding run() {
    if (generates_ && covers_without_search()) return terminates(Problem());
    push(make_problem(task_.program, std::nullopt, steps_of(live_transitions(task_))));
    while (!problems_.empty()) {
      Problem problem = pop();
      const Safety safety = checker_.check_sink(problem);
      log_answer("sink", problem, safety);
      if (!safety.invariant) {
        const Coverage coverage = generates_ ? generate(problem, safety.trace) : Coverage();
        if (coverage.is_total && problem.is_root()) return terminates(problem);
        if (coverage.is_total) continue;
        push(safety.trace ? block_term(problem, *safety.trace, extended_) : retry(problem));
        if (!coverage.trace) continue;
        if (Finding finding = report_uncovered(problem, *coverage.trace)) return finding;
        if (extended_) push_subproblems(problem, *coverage.trace, *coverage.gap);
      } else {
        if (Finding finding = nontermination(task_, problem, checker_, *safety.invariant)) {
          return finding;
        }
        if (!extended_) return std::nullopt;
        const bool refinement_helps = !problem.sink_is_current;
        problem = refine_sink(std::move(problem));
        if (cannot_step(problem)) {
          if (problem.is_root()) return termination_by_blocking(task_, problem, checker_);
        } else if (refinement_helps) {
          push(std::move(problem));
        }
      }
    }
    return std::nullopt;
  }

 private:
  void push(Problem problem) {
    if (problem.is_root()) blocked_ = problem.blocked;
    if (problem.is_root() || problem.rounds_left > 0) problems_.push_back(std::move(problem));
  }

  Problem pop() {
    Problem problem = std::move(problems_.back());
    problems_.pop_back();
    if (problem.is_root()) {
      checker_.try_harder();
    } else {
      --problem.rounds_left;
    }
    return problem;
  }

  // The safety engine gave up. The root problem gets more effort next time; others are dropped.
  static Problem retry(Problem problem) {
    problem.rounds_left = 0;
    return problem;
  }

  static void log_answer(const char* target, const Problem& problem, const Safety& safety) {
    const char* kind = problem.is_root() ? "root problem" : "subproblem";
    if (safety.trace) {
      log_step("{}: {} reached in {} steps; {} layers blocked", kind, target,
               safety.trace->states.size() - 1, problem.layers.size());
    } else {
      log_step("{}: {} {}", kind, target, safety.invariant ? "unreachable" : "not decided");
    }
  }

  [[nodiscard]] Possible possible() const {
    return [this](NodeId node, const Formula& states) {
      return satisfiable(all_of({checker_.known_at(node), negated(blocked_[node]), states}));
    };
  }

  [[nodiscard]] ProofStep terminates(const Problem& root) const {
    log_step("the transition invariant covers all reachable states");
    return termination_by_coverage(task_, root, checker_, invariant_);
  }

  // Cycles give interpolants too, and need no trace: the way to a sink may be very long.
  bool covers_without_search() {
    invariant_.close(possible(), 0);
    return invariant_.covers_all(possible());
  }

  // TrInvGen, and the safety check of `not C`. A gap that proves unreachable leaves an invariant
  // behind, with which the disjuncts are closed again.
  Coverage generate(const Problem& problem, const std::optional<Trace>& trace) {
    constexpr int most_checks = 6;
    if (trace) invariant_.learn_from(problem, *trace, possible());
    if (problem.is_root()) ++rounds_;
    for (int checks = 0; checks < most_checks; ++checks) {
      if (problem.is_root()) invariant_.close(possible(), rounds_ / rounds_per_patience);
      if (invariant_.covers_all(possible())) return {.is_total = true};
      if (!problem.is_root() && problem.nesting_left == 0) break;
      std::vector<OpenGap> gaps = invariant_.open_gaps(possible());
      std::erase_if(gaps, [&](const OpenGap& g) { return !problem.has_node(g.loop->anchor()); });
      const std::vector<Place> targets = targets_in(gaps);
      if (targets.empty()) break;
      const Safety safety = checker_.check(problem, targets);
      log_answer("uncovered state", problem, safety);
      if (safety.trace) return {false, safety.trace, gaps[safety.trace->target]};
      if (!safety.invariant || !problem.is_root()) break;
      invariant_.assume(checker_.invariant(), possible());
    }
    return {.is_total = invariant_.covers_all(possible())};
  }

  // Where a gap's own cycle can begin, or else all of the gap; less what subproblems began in.
  std::vector<Place> targets_in(const std::vector<OpenGap>& gaps) {
    std::vector<Place> targets;
    for (const auto& [loop, gap] : gaps) {
      const Formula fresh = negated(any_of(examined_[transitions_of(gap.cycle)]));
      const Formula on_cycle = preimage(relation_of(gap.cycle), truth(true));
      const bool is_real = possible()(loop->anchor(), on_cycle);
      targets.push_back({loop->anchor(), all_of({is_real ? on_cycle : gap.states, fresh})});
    }
    return targets;
  }

  Finding report_uncovered(const Problem& problem, const Trace& trace) const {
    if (!options_.on_uncovered || !problem.is_root()) return std::nullopt;
    return options_.on_uncovered(trace.states);
  }

  // The paper's subproblem <S_m, Tr, C>, and on top of it a smaller one with only the gap's cycle.
  void push_subproblems(const Problem& parent, const Trace& trace, const OpenGap& open) {
    const Start start = end_of(trace);
    const Transitions cycle = transitions_of(open.gap.cycle);
    examined_[cycle].push_back(start.place.states);
    if (parent.is_root()) {
      Transitions plain = open.loop->transitions();
      std::erase_if(plain, [](const Transition* transition) { return !is_plain({transition}); });
      Problem problem = make_problem(task_.program, start, steps_of(plain));
      Formulas uncovered;
      for (const Gap& gap : open.loop->gaps()) uncovered.push_back(gap.states);
      Formula& sink = problem.sink[start.place.node];
      sink = any_of({sink, negated(any_of(uncovered))});
      problem.rounds_left = least_subproblem_rounds + rounds_;
      problem.nesting_left = rounds_ > rounds_before_nesting ? 1 : 0;
      push(std::move(problem));
    }
    if (is_plain(cycle)) {
      Problem problem = make_problem(task_.program, start, {{cycle, relation_of(open.gap.cycle)}});
      problem.rounds_left = least_subproblem_rounds + rounds_;
      push(std::move(problem));
    }
  }

  // The trivial termination check, for a problem whose sink is current.
  bool cannot_step(const Problem& problem) {
    Formulas moving(problem.sink.size(), truth(false));
    for (const Step& step : problem.steps) {
      moving[step.from()] =
          negated(any_of({problem.blocked[step.from()], problem.sink[step.from()]}));
    }
    return checker_.avoids(problem, moving);
  }

  const Task& task_;
  const ItpTigOptions& options_;
  bool generates_;
  bool extended_;
  SafetyChecker checker_;
  TransitionInvariant invariant_;
  std::vector<Problem> problems_;
  Formulas blocked_;  // By the root problem. What a subproblem blocks need not terminate.
  std::map<Transitions, Formulas> examined_;
  unsigned rounds_ = 0;
};

}  // namespace
}  // namespace itptig

Finding run_itptig(const Task& task, const ItpTigOptions& options) {
  try {
    return itptig::Analysis(task, options).run();
  } catch (const GaveUp& reason) {
    log_step("ItpTig gave up: {}", reason.what());
    return std::nullopt;
  }
}

}  // namespace haltcert
