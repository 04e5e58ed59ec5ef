#include "prover/strategy/proof_tree.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <numeric>

#include "prover/program/build.hpp"
#include "prover/program/log.hpp"

namespace haltcert {
namespace {

std::vector<std::size_t> numbers_below(std::size_t count) {
  std::vector<std::size_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

ProofTree::ProofTree(const System& system) : system_(system), program_(build_program(system)) {
  log_step("program: {} cut points, {} transitions", program_.nodes.size() - 1,
           program_.transitions.size());
  const std::vector<std::size_t> all = numbers_below(program_.transitions.size());
  problems_.push_back({numbers_below(program_.nodes.size()), all, std::nullopt, {}});
  // An edge without transitions that is on no cycle can stay: no argument ranges over it.
  add_step(root, {{.arguments = {emptied(program_, program_.cycle_edges, all)}}, all}, Claims(),
           Status::Adopted);
}

ProofTree::StepId ProofTree::add_step(ProblemId problem, ProofStep found,
                                      std::optional<Claims> claims, Status status) {
  assert(found.proof.verdict == Verdict::Terminating);
  assert(std::ranges::includes(problems_[problem].transitions, found.remaining));
  assert(problem == root || found.remaining.size() < problems_[problem].transitions.size());
  const StepId id = steps_.size();
  problems_[problem].steps.push_back(id);
  steps_.push_back({problem, std::move(found.proof), std::move(claims), status, {}});
  std::map<NodeId, ProblemId> problem_at;
  for (Component& component : components_of(program_, found.remaining)) {
    for (const NodeId node : component) problem_at[node] = problems_.size();
    steps_.back().remaining.push_back(problems_.size());
    problems_.push_back({std::move(component), {}, id, {}});
  }
  for (const std::size_t position : found.remaining) {
    // The root stands for no component.
    const ProblemId source = problem_at[program_.transitions[position].from];
    if (source != root && source == problem_at[program_.transitions[position].to]) {
      problems_[source].transitions.push_back(position);
    }
  }
  return id;
}

void ProofTree::settle(StepId step, Status status) {
  assert(steps_[step].status == Status::Tentative);
  steps_[step].status = status;
}

// An adopted step puts all others aside.
std::vector<ProofTree::StepId> ProofTree::usable_steps(ProblemId problem) const {
  std::vector<StepId> usable;
  for (const StepId id : problems_[problem].steps) {
    if (steps_[id].status == Status::Adopted) return {id};
    if (steps_[id].status == Status::Tentative) usable.push_back(id);
  }
  return usable;
}

std::vector<ProofTree::ProblemId> ProofTree::open_problems(ProblemId from) const {
  std::vector<ProblemId> open;
  std::vector<ProblemId> reached{from};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    const std::vector<StepId> usable = usable_steps(reached[i]);
    if (usable.empty() || steps_[usable[0]].status != Status::Adopted) open.push_back(reached[i]);
    for (const StepId id : usable) {
      reached.insert(reached.end(), steps_[id].remaining.begin(), steps_[id].remaining.end());
    }
  }
  return open;
}

std::optional<std::vector<ProofTree::StepId>> ProofTree::proof_of(ProblemId from) const {
  for (const StepId id : usable_steps(from)) {
    std::vector<StepId> proof{id};
    const auto add_proof = [&](ProblemId left) {
      const std::optional<std::vector<StepId>> rest = proof_of(left);
      if (rest) proof.insert(proof.end(), rest->begin(), rest->end());
      return rest.has_value();
    };
    if (std::ranges::all_of(steps_[id].remaining, add_proof)) return proof;
  }
  return std::nullopt;
}

std::vector<ProofTree::StepId> ProofTree::branch_to(StepId last) const {
  std::vector<StepId> branch{last};
  while (const std::optional<StepId> origin = problems_[steps_[branch.back()].problem].origin) {
    branch.push_back(*origin);
  }
  std::ranges::reverse(branch);
  return branch;
}

}  // namespace haltcert
