// The files of a results folder, as text. The readers throw InputError, naming `file`.
#pragma once

#include <string>
#include <vector>

#include "prover/commands/batch/manifest.hpp"
#include "prover/commands/batch/record.hpp"

namespace haltcert {

std::string manifest_json(const Manifest& manifest);
Manifest parse_manifest(const std::string& text, const std::string& file);

// One line of results.jsonl.
std::string record_json(const Record& record);
// Leaves out a last line that was cut short by a kill.
std::vector<Record> parse_records(const std::string& text, const std::string& file);

std::string records_csv(const std::vector<Record>& records);

}  // namespace haltcert
