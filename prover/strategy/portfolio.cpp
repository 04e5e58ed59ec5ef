#include "prover/strategy/portfolio.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include "prover/logic/bridge.hpp"
#include "prover/program/log.hpp"
#include "prover/strategy/scheduler.hpp"
#include "prover/strategy/views.hpp"
#include "witness-format/witness/witness_io.hpp"

namespace haltcert {
namespace {

using ProblemId = ProofTree::ProblemId;
using StepId = ProofTree::StepId;
using Status = ProofTree::Status;

// The check of a step may take this long, and half of the time that the portfolio has run.
constexpr std::chrono::seconds least_step_check(1);

// Runs in the technique's process. A finding comes back as a line with the remaining transitions,
// and the proof as a witness.
std::string run_technique(const Technique& technique, const ProofTree& tree, ProblemId id) {
  const ProofTree::Problem& problem = tree.problem(id);
  const Program program = with_only_live(tree.program(), problem.transitions);
  const Finding found = attempt(technique, {tree.system(), program, problem.nodes});
  if (!found) return {};
  return fmt::format("{}\n{}", fmt::join(found->remaining, " "),
                     to_yaml(with_header(tree, found->proof)));
}

ProofStep parse_step(const std::string& text, const std::string& technique) {
  const std::size_t end = text.find('\n');
  std::istringstream line(text.substr(0, end));
  return {parse_witness(text.substr(end + 1), technique),
          {std::istream_iterator<std::size_t>(line), {}}};
}

class PortfolioRun {
 public:
  PortfolioRun(const Portfolio& portfolio, ProofTree& tree, const SearchListener& listener)
      : portfolio_(portfolio),
        tree_(tree),
        listener_(listener),
        first_problems_(tree.open_problems()),
        scheduler_(std::max<std::size_t>(portfolio.cores, 1)) {}

  void run() {
    smt();  // Made once here, rather than in each child.
    schedule();
    while (const std::optional<Scheduler::Result> result = scheduler_.next()) {
      const auto [index, problem] = jobs_[result->job];
      const Technique& technique = portfolio_.techniques[index];
      if (result->failed) {
        listener_.fault(technique.name + " failed: " + result->output);
      } else if (result->output.empty()) {
        log_step("{}: gives up on problem {}", technique.name, problem);
      } else if (take(parse_step(result->output, technique.name), technique, problem)) {
        return;
      }
    }
  }

 private:
  using Job = std::pair<std::size_t, ProblemId>;  // With the position of its technique.

  // A search for an infinite run gains little from a smaller problem, and would lose its work.
  [[nodiscard]] std::set<Job> useful_jobs() const {
    std::set<Job> useful;
    for (const ProblemId first : first_problems_) {
      for (const ProblemId open : tree_.open_problems(first)) {
        for (std::size_t i = 0; i < portfolio_.techniques.size(); ++i) {
          useful.emplace(i, portfolio_.techniques[i].proves_termination ? open : first);
        }
      }
    }
    return useful;
  }

  void schedule() {
    listener_.progress(progress_of(tree_));
    std::set<Job> useful = useful_jobs();
    for (Scheduler::JobId id = 0; id < jobs_.size(); ++id) {
      if (useful.erase(jobs_[id]) == 0) scheduler_.cancel(id);
    }
    for (const Job& job : useful) {
      const Technique& technique = portfolio_.techniques[job.first];
      scheduler_.add(jobs_.size(), technique.share, [this, &technique, job] {
        return run_technique(technique, tree_, job.second);
      });
      jobs_.push_back(job);
    }
  }

  // True if the search is over.
  bool take(ProofStep found, const Technique& technique, ProblemId problem) {
    if (found.proof.verdict == Verdict::Nonterminating) {
      return listener_.offer(with_header(tree_, found.proof), technique.name);
    }
    log_step("{}: leaves {} of the {} transitions of problem {}", technique.name,
             found.remaining.size(), tree_.problem(problem).transitions.size(), problem);
    const auto claims = technique.uses_node_invariants ? std::nullopt : std::optional(Claims());
    const StepId step = tree_.add_step(problem, std::move(found), claims, Status::Tentative);
    if (offer_proofs(step, technique.name)) return true;
    if (tree_.step(step).status == Status::Tentative) judge(step, technique.name);
    schedule();
    return false;
  }

  // Where a proof is not accepted, steps that the solver could not follow before are to blame, or
  // else the newest.
  bool offer_proofs(StepId newest, const std::string& technique) {
    while (std::optional<std::vector<StepId>> steps = tree_.proof_of()) {
      listener_.progress(progress_of(tree_));
      if (is_alone()) {
        listener_.offer_last(witness_of(tree_, *steps), technique);
        return true;
      }
      if (listener_.offer(witness_of(tree_, *steps), technique)) return true;
      std::erase_if(*steps, [&](StepId id) {
        return id == newest || tree_.step(id).status != Status::Tentative;
      });
      if (steps->empty()) steps->push_back(newest);
      for (const StepId id : *steps) tree_.settle(id, Status::Withdrawn);
    }
    return false;
  }

  // A step that stays tentative is built on, while the other techniques look for a better one.
  void judge(StepId step, const std::string& technique) {
    const Clock::duration limit = least_step_check + (Clock::now() - start_) / 2;
    const StepCheck result = is_alone() ? StepCheck::Proved : portfolio_.check(tree_, step, limit);
    if (result == StepCheck::Undecided) {
      log_step("{}: the checker's solver has not decided this step", technique);
      return;
    }
    if (result == StepCheck::Refuted) listener_.fault("a step from " + technique + " is refuted");
    tree_.settle(step, result == StepCheck::Proved ? Status::Adopted : Status::Withdrawn);
  }

  // With one technique, no other step could take the place of one that fails.
  [[nodiscard]] bool is_alone() const { return portfolio_.techniques.size() == 1; }

  const Portfolio& portfolio_;
  ProofTree& tree_;
  const SearchListener& listener_;
  std::vector<ProblemId> first_problems_;
  Clock::time_point start_ = Clock::now();
  std::vector<Job> jobs_;  // By their number in the scheduler.
  Scheduler scheduler_;
};

}  // namespace

void run_portfolio(const Portfolio& portfolio, ProofTree& tree, const SearchListener& listener) {
  PortfolioRun(portfolio, tree, listener).run();
}

}  // namespace haltcert
