// What a batch run was asked to do.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace haltcert {

struct Shard {
  std::size_t index = 1;  // From 1 to `count`.
  std::size_t count = 1;
  bool operator==(const Shard&) const = default;
};

// All that results depend on, other than the files. Results under different settings never mix.
using Settings = std::map<std::string, std::string>;

struct Manifest {
  Settings settings;
  Shard shard;
  std::size_t problems = 0;        // In all shards together.
  std::string problems_sha256;     // Of their names.
  std::vector<std::string> files;  // The problems of this shard.
};

}  // namespace haltcert
