// The folder in which a batch run keeps its results.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "prover/commands/batch/manifest.hpp"
#include "prover/commands/batch/record.hpp"
#include "support/descriptor.hpp"

namespace haltcert {

struct StoredResults {
  Manifest manifest;
  std::map<std::string, Record> records;  // By file.
};

bool holds_results(const std::filesystem::path& folder);

// A solved problem whose witness is gone has no record here. Throws InputError.
StoredResults read_results(const std::filesystem::path& folder);

// Where the witness for a problem goes: inside the results folder, and for no two names the same.
std::string witness_path(const std::string& name);

// Such as "timeout 5, not 10"; empty if they agree.
std::string settings_difference(const Settings& found, const Settings& wanted);

// Adds to a results folder, which can be resumed whenever the process is killed.
class ResultsFolder {
 public:
  // Throws InputError if the folder is in use, or holds a run with other settings.
  ResultsFolder(std::filesystem::path folder, Manifest manifest);

  [[nodiscard]] const Record* find(const std::string& file) const;
  [[nodiscard]] std::string witness_file(const std::string& file) const;
  // In place of the record of the same file. Its witness stays.
  void replace(const Record& record);
  void forget(const std::string& file);
  // The witness is that of a solved problem.
  void add(Record record, const std::string& witness);

  // Puts results.jsonl in order and writes the reports. Gives the records of the manifest's files.
  std::vector<Record> publish();

 private:
  void require_same_run(const Manifest& stored) const;
  void rewrite_journal();

  std::filesystem::path folder_;
  Manifest manifest_;
  Descriptor lock_;
  std::map<std::string, Record> records_;
  std::optional<Descriptor> journal_;  // Open only while results.jsonl agrees with `records_`.
};

}  // namespace haltcert
