// Joining the results of the shards of one batch.
#pragma once

#include <string>
#include <vector>

#include "prover/commands/batch/record.hpp"

namespace haltcert {

struct Merged {
  std::vector<Record> records;
  std::vector<std::string> gaps;  // A sentence for each kind of thing that is missing.
};

// Each of `folders` is a results folder, or holds some. Makes `out` a results folder with all
// their records and witnesses, but for those that are outdated. Throws InputError if they are not
// shards of the same batch.
Merged merge_shards(const std::vector<std::string>& folders, const std::string& out);

}  // namespace haltcert
