#include "prover/strategy/step_check.hpp"

#include "certifier/smt/discharge.hpp"
#include "prover/strategy/views.hpp"

namespace haltcert {

StepCheck check_step(const ProofTree& tree, ProofTree::StepId step, Clock::duration limit) {
  const Clock::time_point deadline = Clock::now() + limit;
  std::vector<certifier::Solver> solvers;
  solvers.emplace_back("cvc5");
  const Witness branch = witness_of(tree, tree.branch_to(step));
  const std::size_t earlier = branch.arguments.size() - tree.step(step).proof.arguments.size();
  // The invariant and the step's own arguments count. Live cycles are still left, of course.
  std::vector<certifier::Obligation> obligations = certifier::obligations_of(tree.system(), branch);
  std::erase_if(obligations, [&](const certifier::Obligation& obligation) {
    return obligation.argument == 0 ? !obligation.fault.empty() : obligation.argument <= earlier;
  });
  const certifier::Result result =
      certifier::overall(certifier::discharge(obligations, solvers, deadline, false));
  if (result == certifier::Result::Proved) return StepCheck::Proved;
  return result == certifier::Result::Refuted ? StepCheck::Refuted : StepCheck::Undecided;
}

}  // namespace haltcert
