#include "prover/export/sv-comp/export.hpp"

#include <algorithm>

#include "certifier/sv-comp/validate/question.hpp"
#include "prover/export/sv-comp/invariants.hpp"
#include "prover/export/sv-comp/lassos.hpp"
#include "support/error.hpp"
#include "witness-format/sv-comp/task.hpp"

namespace haltcert::svcomp {
namespace {

TaskDescription task_for(const System& system) {
  const bool is_unbounded = system.integers == Integers::Unbounded;
  return {system.file, system.sha256, termination_property, system.integers,
          is_unbounded ? "Signed integers are read as unbounded." : ""};
}

// A place or a name that the format cannot state rules the candidate out, and no other.
Validation validate_candidate(Source& source, const SvWitness& witness,
                              const ValidateOptions& options) {
  try {
    return validate(source, witness, options);
  } catch (const InputError& error) {
    source.require_unchanged();
    return {Validity::Invalid, error.what()};
  }
}

// A candidate that validation confirms, or else the first that it does not refute. They take turns,
// so that a hard one does not keep an easy one waiting.
template <typename Lasso>
Export choose(Source& source, const std::vector<Lasso>& candidates,
              const ValidateOptions& options) {
  constexpr double questions_per_turn = 3;
  struct Trial {
    SvWitness witness;
    Validity validity = Validity::Unknown;
    bool is_open = true;
  };
  std::vector<Trial> trials;
  trials.reserve(candidates.size());
  for (const Lasso& candidate : candidates) {
    trials.push_back({{task_for(source.system()), candidate}});
  }
  in_rounds(options, [&](double seconds) {
    for (Trial& trial : trials) {
      const Clock::time_point start = Clock::now();
      if (!trial.is_open || start >= options.deadline) continue;
      ValidateOptions turn = options;
      turn.first_slice = seconds;
      turn.deadline =
          std::min(options.deadline, start + from_seconds(questions_per_turn * seconds));
      const Validation result = validate_candidate(source, trial.witness, turn);
      trial.validity = result.validity;
      if (trial.validity == Validity::Valid) return false;
      trial.is_open = result.ran_out_of_time;
    }
    return std::any_of(trials.begin(), trials.end(), [](const Trial& one) { return one.is_open; });
  });
  for (const Trial& trial : trials) {
    if (trial.validity == Validity::Valid) return {trial.witness, {}};
  }
  for (const Trial& trial : trials) {
    if (trial.validity == Validity::Unknown) {
      return {trial.witness, "it was not confirmed that a run fits the exported cycle"};
    }
  }
  return {{}, "no cycle that the format can state was found for this proof"};
}

}  // namespace

Export export_witness(Source& source, const Witness& witness, Format format,
                      const ValidateOptions& options) {
  if (witness.verdict == Verdict::Nonterminating) {
    return format == Format::Yaml ? choose(source, candidate_sequences(source, witness), options)
                                  : choose(source, candidate_graphs(source, witness), options);
  }
  if (format == Format::Graphml) return {{}, "GraphML has witnesses for non-termination only"};
  return {SvWitness{task_for(source.system()), export_invariants(source, witness)}, {}};
}

}  // namespace haltcert::svcomp
