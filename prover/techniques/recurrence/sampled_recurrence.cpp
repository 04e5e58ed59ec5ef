// Runs the program on concrete values, and generalises a run that does not stop. This needs no
// period in the order of the transitions, and no linearity.
#include <algorithm>

#include "prover/program/log.hpp"
#include "prover/techniques/recurrence/closed_set.hpp"
#include "prover/techniques/recurrence/symbolic_run.hpp"
#include "prover/techniques/recurrence/techniques.hpp"
#include "prover/techniques/recurrence/way_back.hpp"

namespace haltcert {
namespace recurrence {
namespace {

constexpr std::size_t sampled_steps = 240;
constexpr std::size_t longest_stem = 100;
// A run whose numbers grow beyond this many bits is taken to go on for ever.
constexpr std::size_t most_bits = 200;
constexpr unsigned sampling_effort = 60'000;
// The numbers of first states that are left out of a set: 0, 2, 14, 86.
constexpr std::size_t skip_factor = 6;
constexpr std::size_t first_skip = 2;
// A stem takes the product of two numbers below these in steps inside the component.
constexpr std::size_t inside_factor = 4;
constexpr std::size_t inside_steps = 6;
constexpr std::size_t magnitudes = 7;  // Values are pushed out by up to 2, 4, ... 128.
// The odds that a stem multiplies any values, and that a variable is pushed down or left alone.
constexpr std::size_t odds_of_products = 4;
constexpr std::size_t odds_of_negative = 3;
constexpr std::size_t odds_of_no_bound = 4;

class Sampler {
 public:
  explicit Sampler(const Task& task)
      : task_(task), graph_(task.program, task.component), solver_(make_solver(sampling_effort)) {}

  Finding attempt() {
    const std::optional<ConcretePath> stem = random_stem();
    if (!stem) return std::nullopt;
    Policy policy(graph_, random_, solver_);
    const Run run = simulate(stem->back().to, policy);
    // The first states may belong to a phase that does not last.
    for (std::size_t skipped = 0; 2 * skipped < run.size();
         skipped = skip_factor * skipped + first_skip) {
      const auto tail = run.begin() + static_cast<std::ptrdiff_t>(skipped);
      if (auto recurrent = closed_set_around({tail, run.end()}, task_.program, policy, solver_)) {
        log_step("recurrence: a set around a concrete run is closed after {} steps", skipped);
        const std::optional<ConcretePath> way_in =
            retrace(task_.program, {run.begin() + 1, tail + 1}, *stem);
        return way_in ? nontermination_witness(task_.system, task_.program, *way_in, *recurrent)
                      : std::nullopt;
      }
    }
    return std::nullopt;
  }

 private:
  std::size_t draw(std::size_t bound) { return random_() % bound; }

  bool extend_at_random(SymbolicRun& path) {
    for (Moves moves = graph_.leaving[path.node()]; !moves.empty();) {
      const auto move = moves.begin() + static_cast<std::ptrdiff_t>(draw(moves.size()));
      if (path.extend(*move)) return true;
      moves.erase(move);
    }
    return false;
  }

  // The solver finds values that last for some steps in the component; chance decides the rest.
  std::optional<ConcretePath> random_stem() {
    SymbolicRun path(sampling_effort);
    path.allow_any_product(draw(odds_of_products) == 0);
    for (std::size_t inside = draw(inside_factor) * draw(inside_steps);
         graph_.distance[path.node()] > 0 || inside-- > 0;) {
      if (path.moves().size() == longest_stem || !extend_at_random(path)) return std::nullopt;
    }
    Region bounds = region_at(path.node(), {});
    const std::size_t range = std::size_t{2} << draw(magnitudes);
    for (const Var var : task_.program.nodes[path.node()].variables) {
      const Linear outward =
          Linear::of(var, draw(odds_of_negative) == 0 ? -1 : 1) - Integer(draw(range));
      bounds.guard.push_back({outward});
      if (draw(odds_of_no_bound) == 0 || !path.path_into(bounds)) bounds.guard.pop_back();
    }
    return path.path_into(bounds);
  }

  static bool is_huge(const State& state) {
    return std::ranges::any_of(state.values, [](const auto& entry) {
      return mpz_sizeinbase(entry.second.get_mpz_t(), 2) > most_bits;
    });
  }

  // Empty if the run stops.
  static Run simulate(const State& start, Policy& policy) {
    Run run{start};
    while (run.size() < sampled_steps && !is_huge(run.back())) {
      const DecidedStep* const step = policy.step_from(run.back());
      if (step == nullptr) return {};
      run.push_back(step->after(run.back()));
    }
    return run;
  }

  const Task& task_;
  MoveGraph graph_;
  z3::solver solver_;
  std::mt19937 random_;  // Never seeded, so that every search takes the same samples.
};

}  // namespace
}  // namespace recurrence

Finding sampled_recurrence(const Task& task) {
  recurrence::Sampler sampler(task);
  for (;;) {
    if (Finding found = sampler.attempt()) return found;
  }
}

}  // namespace haltcert
