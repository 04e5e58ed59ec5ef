#include "prover/commands/batch/merge.hpp"

#include <fmt/core.h>

#include "prover/commands/batch/summary.hpp"
#include "prover/commands/cli/commands.hpp"

namespace haltcert {

int run_merge(const MergeCommand& command) {
  const Merged merged = merge_shards(command.shards, command.out);
  fmt::print("{}", summary_text(merged.records));
  for (const std::string& gap : merged.gaps) fmt::print("INCOMPLETE: {}\n", gap);
  fmt::print("Results are in {}\n", command.out);
  if (tally(merged.records).contradictions > 0) return exit_code::contradicted;
  return merged.gaps.empty() ? exit_code::success : exit_code::undecided;
}

}  // namespace haltcert
