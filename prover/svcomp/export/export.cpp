#include "prover/svcomp/export/export.hpp"

#include "prover/svcomp/export/invariants.hpp"
#include "prover/svcomp/export/lassos.hpp"
#include "prover/svcomp/task.hpp"

namespace haltcert::svcomp {
namespace {

TaskDescription task_for(const System& system) {
  const bool is_unbounded = system.integers == Integers::Unbounded;
  return {system.file, system.sha256, termination_property, system.integers,
          is_unbounded ? "Signed integers are read as unbounded." : ""};
}

// The first candidate that validation confirms, or else the first that it does not refute.
template <typename Lasso>
Export choose(Source& source, const std::vector<Lasso>& candidates,
              const ValidateOptions& options) {
  Export fallback{{}, "no cycle that the format can state was found for this proof"};
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const SvWitness witness{task_for(source.system()), candidates[i]};
    ValidateOptions share = options;
    if (i + 1 < candidates.size()) share.deadline -= (options.deadline - Clock::now()) / 2;
    const Validity validity = validate(source, witness, share).validity;
    if (validity == Validity::Valid) return {witness, {}};
    if (validity == Validity::Unknown && !fallback.witness) {
      fallback = {witness, "there was no time to confirm that a run fits the exported cycle"};
    }
  }
  return fallback;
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
