// Runs one technique on its own, so that a test does not depend on which finishes first.
#pragma once

#include <string>
#include <utility>

#include "prover/strategy/proof.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {

// A system of which the last component is in question.
class Subject {
 public:
  explicit Subject(std::string text)
      : text_(std::move(text)),
        system_(parse_system(text_, "system")),
        proof_(system_),
        component_(live_components(proof_.program()).back()) {}

  [[nodiscard]] Task task() const { return {system_, proof_.program(), component_}; }
  [[nodiscard]] NodeId head() const { return component_.front(); }

  // YES or NO only if the checker accepts the witness; otherwise its complaint.
  [[nodiscard]] std::string verdict_of(const Finding& finding) const {
    if (!finding) return "MAYBE";
    const bool ends = finding->verdict == Verdict::Terminating;
    Proof proof = proof_;
    if (ends) proof.adopt(component_, *finding, true);
    std::string answer =
        check(text_, ends ? proof.termination_witness() : proof.complete(*finding));
    if (answer != "VALID") return answer;
    return ends ? "YES" : "NO";
  }

 private:
  std::string text_;
  System system_;
  Proof proof_;
  Component component_;
};

}  // namespace haltcert::testing
