#include "prover/strategy/search.hpp"

#include <algorithm>

#include "prover/logic/bridge.hpp"
#include "prover/program/log.hpp"
#include "prover/strategy/proof.hpp"
#include "prover/strategy/scheduler.hpp"
#include "prover/strategy/techniques.hpp"
#include "prover/techniques/recurrence/techniques.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert {
namespace {

// Nothing can interrupt the cheap arguments, so each is bounded.
constexpr RankingLimits cheap_ranking{1, 2'000'000};
constexpr double cheap_ranking_seconds = 1.5;
constexpr double cheap_invariant_seconds = 1;
constexpr double cheap_recurrence_seconds = 0.2;

class Strategy {
 public:
  Strategy(const System& system, const SearchOptions& options, const SearchListener& listener)
      : system_(system), options_(options), listener_(listener), proof_(system) {}

  // True if that settles the problem.
  bool try_cheap_arguments() {
    proof_.rank_components(cheap_ranking, Budget(cheap_ranking_seconds));
    if (conclude("ranking")) return true;
    proof_.strengthen_invariants(Budget(cheap_invariant_seconds));
    proof_.rank_components(cheap_ranking, Budget(cheap_ranking_seconds));
    if (conclude("invariants")) return true;
    const Budget budget(cheap_recurrence_seconds);
    const std::vector<Component> components = live_components(proof_.program());
    return std::any_of(components.begin(), components.end(), [&](const Component& component) {
      const Finding finding =
          budget.spent() ? std::nullopt : quick_recurrence({system_, proof_.program(), component});
      return finding && listener_.offer(proof_.complete(*finding), "lasso");
    });
  }

  // Every technique works on every open component, until one of them settles it.
  void share_out() {
    const Program program = proof_.program();
    const std::vector<Component> components = live_components(program);
    const std::vector<Technique> techniques = techniques_for(options_);
    if (components.empty()) {
      conclude(techniques.front().name);
      return;
    }
    listener_.progress(proof_.progress());
    smt();  // Made once here, rather than in each child.
    Scheduler scheduler(std::max<std::size_t>(options_.jobs, 1));
    const std::size_t count = components.size();
    for (std::size_t job = 0; job < techniques.size() * count; ++job) {
      scheduler.add(job, techniques[job / count].share, [&, job] {
        const Finding finding =
            techniques[job / count].run({system_, program, components[job % count]});
        return finding ? to_yaml(proof_.complete(*finding)) : std::string();
      });
    }
    while (const std::optional<Scheduler::Result> result = scheduler.next()) {
      const Technique& technique = techniques[result->job / count];
      const Finding finding = finding_in(*result, technique);
      if (!finding) continue;
      const Component& component = components[result->job % count];
      const bool ends = finding->verdict == Verdict::Terminating;
      if (ends && (techniques.size() == 1 || live_components(proof_.program()).size() > 1)) {
        for (std::size_t job = result->job % count; job < techniques.size() * count; job += count) {
          scheduler.cancel(job);
        }
        proof_.adopt(component, *finding, technique.uses_node_invariants);
        conclude(technique.name);
      } else if (listener_.offer(ends ? completed_by(*finding, component, technique) : *finding,
                                 technique.name)) {
        return;
      }
    }
  }

 private:
  [[nodiscard]] Finding finding_in(const Scheduler::Result& result,
                                   const Technique& technique) const {
    if (result.failed) {
      listener_.fault(technique.name + " failed: " + result.output);
      return std::nullopt;
    }
    log_step("{}: {}", technique.name, result.output.empty() ? "gives up" : "settles a component");
    return result.output.empty() ? std::nullopt
                                 : Finding(parse_witness(result.output, technique.name));
  }

  // The proof itself stays open, so that another technique can step in if the checker's solver
  // cannot decide this one's argument.
  [[nodiscard]] Witness completed_by(const Witness& part, const Component& component,
                                     const Technique& technique) const {
    Proof proof = proof_;
    proof.adopt(component, part, technique.uses_node_invariants);
    return proof.termination_witness();
  }

  // Offers the termination proof if it is complete. Accepted or not, nothing is left to try then.
  bool conclude(const std::string& technique) {
    const Progress progress = proof_.progress();
    listener_.progress(progress);
    if (progress.open.empty() && options_.engine != Engine::Sna) {
      listener_.offer_last(proof_.termination_witness(), technique);
    }
    return progress.open.empty();
  }

  const System& system_;
  const SearchOptions& options_;
  const SearchListener& listener_;
  Proof proof_;
};

}  // namespace

void search(const System& system, const SearchOptions& options, const SearchListener& listener) {
  verbose() = options.verbose;
  Strategy strategy(system, options, listener);
  if (options.engine != Engine::Auto || !strategy.try_cheap_arguments()) strategy.share_out();
}

}  // namespace haltcert
