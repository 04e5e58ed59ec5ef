#include <fmt/core.h>

#include "prover/commands/batch/summary.hpp"
#include "prover/commands/cli/commands.hpp"

namespace haltcert {

int run_batch(const BatchOptions& options) {
  const std::vector<Record> records = prove_batch(options);
  fmt::print("{}Results are in {}\n", summary_text(records), options.out);
  return tally(records).contradictions > 0 ? exit_code::contradicted : exit_code::success;
}

}  // namespace haltcert
