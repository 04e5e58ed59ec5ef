#include "prover/commands/batch/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "prover/commands/batch/folder.hpp"
#include "prover/commands/batch/reuse.hpp"
#include "prover/commands/driver/names.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/interrupts.hpp"

namespace haltcert {
namespace {

namespace fs = std::filesystem;

struct ShardResults {
  fs::path folder;
  StoredResults stored;
};

using Shards = std::map<std::size_t, ShardResults>;  // By index.

// A folder without results is no error: it belongs to a shard that never started.
std::set<fs::path> find_results_folders(const std::vector<std::string>& named,
                                        const fs::path& out) {
  std::set<fs::path> found;
  for (const std::string& folder : named) {
    std::error_code error;
    if (holds_results(folder)) {
      found.insert(fs::canonical(folder));
      continue;
    }
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
      if (holds_results(entry.path())) found.insert(fs::canonical(entry.path()));
    }
  }
  found.erase(fs::weakly_canonical(fs::absolute(out) / "run.json").parent_path());
  if (found.empty()) {
    throw InputError(named.front() + " holds no results of haltcert batch to merge");
  }
  return found;
}

void require_same_batch(const ShardResults& first, const ShardResults& other) {
  const Manifest& wanted = first.stored.manifest;
  const Manifest& found = other.stored.manifest;
  std::string difference = settings_difference(found.settings, wanted.settings);
  if (found.problems_sha256 != wanted.problems_sha256) difference = "another list of problems";
  if (found.shard.count != wanted.shard.count) {
    difference = fmt::format("{} shards, not {}", found.shard.count, wanted.shard.count);
  }
  if (difference.empty()) return;
  throw InputError(fmt::format("{} does not belong with {}: it has {}", other.folder.string(),
                               first.folder.string(), difference));
}

Shards read_shards(const std::set<fs::path>& folders) {
  Shards shards;
  for (const fs::path& folder : folders) {
    const ShardResults shard{folder, read_results(folder)};
    if (!shards.empty()) require_same_batch(shards.begin()->second, shard);
    const auto [entry, fresh] = shards.emplace(shard.stored.manifest.shard.index, shard);
    if (!fresh) {
      throw InputError(fmt::format("{} and {} both hold shard {}", entry->second.folder.string(),
                                   folder.string(), entry->first));
    }
  }
  return shards;
}

Manifest joined_manifest(const Shards& shards) {
  Manifest joined = shards.begin()->second.stored.manifest;
  joined.shard = {};
  joined.files.clear();
  for (const auto& entry : shards) {
    const std::vector<std::string>& files = entry.second.stored.manifest.files;
    joined.files.insert(joined.files.end(), files.begin(), files.end());
  }
  std::sort(joined.files.begin(), joined.files.end());
  return joined;
}

// Takes such records out of the shards, and gives a sentence for each.
std::vector<std::string> drop_outdated(Shards& shards) {
  std::vector<std::string> gaps;
  for (auto& [index, shard] : shards) {
    Manifest& manifest = shard.stored.manifest;
    // A model that this version does not know is read as the default.
    const Integers integers = data_model_names()[manifest.settings["data-model"]];
    for (const std::string& file : manifest.files) {
      const auto entry = shard.stored.records.find(file);
      if (entry == shard.stored.records.end()) continue;
      if (!is_outdated(entry->second, shard.folder / witness_path(file), integers)) continue;
      shard.stored.records.erase(entry);
      gaps.push_back(fmt::format("{} or a file that it includes has changed since shard {}/{} ran",
                                 file, index, manifest.shard.count));
    }
  }
  return gaps;
}

// Gives the number of the shard's problems that have no result.
std::size_t copy_shard(const ShardResults& shard, ResultsFolder& target) {
  std::size_t lacking = 0;
  for (const std::string& file : shard.stored.manifest.files) {
    const auto entry = shard.stored.records.find(file);
    if (entry == shard.stored.records.end()) {
      ++lacking;
    } else {
      const Record& record = entry->second;
      target.add(record, record.solved() ? read_file(shard.folder / witness_path(file)) : "");
    }
  }
  return lacking;
}

// In the notation of `sbatch --array`, such as "2,5-7".
std::string missing_indices(const Shards& shards, std::size_t count) {
  std::string text;
  std::size_t first = 1;
  const auto note_gap_before = [&](std::size_t present) {
    if (first < present) text += fmt::format("{}{}", text.empty() ? "" : ",", first);
    if (first + 1 < present) text += fmt::format("-{}", present - 1);
    first = present + 1;
  };
  for (const auto& entry : shards) note_gap_before(entry.first);
  note_gap_before(count + 1);
  return text;
}

}  // namespace

Merged merge_shards(const std::vector<std::string>& folders, const std::string& out) {
  Shards shards = read_shards(find_results_folders(folders, out));
  const std::size_t count = shards.begin()->second.stored.manifest.shard.count;
  const Manifest manifest = joined_manifest(shards);
  Merged merged{.gaps = drop_outdated(shards)};

  const HeldInterrupts interrupts;
  ResultsFolder target(out, manifest);
  for (const std::string& file : manifest.files) target.forget(file);
  if (shards.size() < count) {
    merged.gaps.push_back(
        fmt::format("missing shards (of {}): {}", count, missing_indices(shards, count)));
  }
  for (const auto& [index, shard] : shards) {
    if (const std::size_t lacking = copy_shard(shard, target); lacking > 0) {
      merged.gaps.push_back(fmt::format("shard {}/{} is unfinished: {} of its {} problems remain",
                                        index, count, lacking, shard.stored.manifest.files.size()));
    }
  }
  merged.records = target.publish();
  if (merged.records.size() < manifest.problems) {
    merged.gaps.push_back(fmt::format("no result for {} of the {} problems",
                                      manifest.problems - merged.records.size(),
                                      manifest.problems));
  }
  return merged;
}

}  // namespace haltcert
