#include "prover/commands/batch/formats.hpp"

#include <fmt/core.h>

#include <sstream>
#include <string_view>

#include "prover/commands/batch/json_text.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

constexpr int results_version = 1;

template <typename Read>
auto read_versioned(const std::string& text, const std::string& place, Read read) {
  try {
    const Json object = Json::parse(text);
    if (object.at("version") != results_version) {
      throw InputError(fmt::format("{}: these results have version {}; this haltcert reads {}",
                                   place, object.at("version").dump(), results_version));
    }
    return read(object);
  } catch (const Json::exception& error) {
    throw InputError(place + ": not as haltcert batch writes it: " + error.what());
  }
}

Record record_of(const Json& object) {
  Record record;
  object.at("file").get_to(record.file);
  object.at("sha256").get_to(record.sha256);
  object.at("verdict").get_to(record.verdict);
  object.at("expected").get_to(record.expected);
  object.at("technique").get_to(record.technique);
  object.at("reason").get_to(record.reason);
  object.at("faults").get_to(record.faults);
  object.at("witness").get_to(record.witness);
  object.at("prove_seconds").get_to(record.prove_seconds);
  object.at("check_seconds").get_to(record.check_seconds);
  object.at("total_seconds").get_to(record.total_seconds);
  object.at("peak_memory_kb").get_to(record.peak_memory_kb);
  record.input_sha256 = object.value("input_sha256", "");
  record.reading = object.value("reading", "");
  for (const Json& file : object.value("included", Json::array())) {
    record.included.push_back({file.at("file"), file.at("sha256")});
  }
  return record;
}

Manifest manifest_of(const Json& object) {
  Manifest manifest;
  object.at("settings").get_to(manifest.settings);
  object.at("shard").get_to(manifest.shard.index);
  object.at("shards").get_to(manifest.shard.count);
  object.at("problems").get_to(manifest.problems);
  object.at("problems_sha256").get_to(manifest.problems_sha256);
  object.at("files").get_to(manifest.files);
  return manifest;
}

// Spreadsheets run a cell that starts like a formula, quoted or not; an apostrophe stops that.
// Some split cells at semicolons or tabs, so those are quoted too.
std::string csv_cell(const std::string& bytes) {
  std::string text = valid_utf8(bytes);
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first != std::string::npos &&
      (first > 0 || std::string_view("=+-@").find(text[first]) != std::string_view::npos)) {
    text.insert(0, "'");
  }
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

}  // namespace

std::string manifest_json(const Manifest& manifest) {
  return json_line({
      {"version", results_version},
      {"settings", manifest.settings},
      {"shard", manifest.shard.index},
      {"shards", manifest.shard.count},
      {"problems", manifest.problems},
      {"problems_sha256", manifest.problems_sha256},
      {"files", manifest.files},
  });
}

Manifest parse_manifest(const std::string& text, const std::string& file) {
  Manifest manifest = read_versioned(text, file, manifest_of);
  if (manifest.shard.index == 0 || manifest.shard.index > manifest.shard.count) {
    throw InputError(file + ": the shard must lie between 1 and the number of shards");
  }
  return manifest;
}

std::string record_json(const Record& record) {
  Json object{
      {"version", results_version},
      {"file", record.file},
      {"verdict", record.verdict},
      {"expected", record.expected},
      {"technique", record.technique},
      {"prove_seconds", to_microsecond(record.prove_seconds)},
      {"check_seconds", to_microsecond(record.check_seconds)},
      {"total_seconds", to_microsecond(record.total_seconds)},
      {"peak_memory_kb", record.peak_memory_kb},
      {"reason", record.reason},
      {"faults", record.faults},
      {"witness", record.witness},
      {"sha256", record.sha256},
  };
  if (!record.input_sha256.empty()) object["input_sha256"] = record.input_sha256;
  if (!record.reading.empty()) object["reading"] = record.reading;
  if (!record.included.empty()) object["included"] = included_json(record.included);
  return json_line(object);
}

std::vector<Record> parse_records(const std::string& text, const std::string& file) {
  std::vector<Record> records;
  std::istringstream lines(text);
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (line.empty() || (lines.eof() && !Json::accept(line))) continue;
    records.push_back(read_versioned(line, fmt::format("{}:{}", file, number), record_of));
  }
  return records;
}

std::string records_csv(const std::vector<Record>& records) {
  std::string text =
      "file,verdict,expected,technique,prove_seconds,check_seconds,total_seconds,peak_memory_kb,"
      "reason,faults,witness\n";
  for (const Record& record : records) {
    std::string faults;
    for (const std::string& fault : record.faults) faults += (faults.empty() ? "" : "\n") + fault;
    text += fmt::format("{},{},{},{},{:.3f},{:.3f},{:.3f},{},{},{},{}\n", csv_cell(record.file),
                        csv_cell(record.verdict), csv_cell(record.expected),
                        csv_cell(record.technique), record.prove_seconds, record.check_seconds,
                        record.total_seconds, record.peak_memory_kb, csv_cell(record.reason),
                        csv_cell(faults), csv_cell(record.witness));
  }
  return text;
}

}  // namespace haltcert
