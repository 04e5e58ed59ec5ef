// Runs one technique on its own, so that a test does not depend on which finishes first.
#pragma once

#include <string>
#include <utility>

#include "prover/strategy/views.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {

// A system of which the last component is in question.
class Subject {
 public:
  explicit Subject(std::string text)
      : text_(std::move(text)),
        system_(parse_system(text_, "system")),
        tree_(system_),
        problem_(tree_.open_problems().back()) {}

  [[nodiscard]] Task task() const {
    return {system_, tree_.program(), tree_.problem(problem_).nodes};
  }
  [[nodiscard]] NodeId head() const { return task().component.front(); }

  // YES or NO only if the checker accepts the witness; otherwise its complaint.
  [[nodiscard]] std::string verdict_of(const Finding& finding) const {
    if (!finding) return "MAYBE";
    const bool ends = finding->proof.verdict == Verdict::Terminating;
    ProofTree tree = tree_;
    if (ends) tree.add_step(problem_, *finding, std::nullopt, ProofTree::Status::Adopted);
    std::string answer = check(text_, ends ? witness_of(tree, tree.proof_of().value())
                                           : with_header(tree, finding->proof));
    if (answer != "VALID") return answer;
    return ends ? "YES" : "NO";
  }

 private:
  std::string text_;
  System system_;
  ProofTree tree_;
  ProofTree::ProblemId problem_;
};

}  // namespace haltcert::testing
