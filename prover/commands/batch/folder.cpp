#include "prover/commands/batch/folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <fstream>
#include <sstream>
#include <utility>

#include "prover/commands/batch/formats.hpp"
#include "prover/commands/batch/page.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/system_call.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest_file = "run.json";
constexpr const char* journal_file = "results.jsonl";
constexpr const char* csv_file = "results.csv";
constexpr const char* page_file = "results.html";

// Unlike read_file, with no limit on size: a run may have any number of problems.
std::string read_own_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) fail_to("read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return decode_text(text.str());
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw InputError(folder.string() + ": cannot make the folder: " + error.message());
}

int open_lock(const fs::path& folder) {
  make_folder(folder);
  return or_fail_to("write in " + folder.string(),
                    open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
}

// Names that we make start with one underscore, so the user's get a second.
std::string witness_path_part(const std::string& part) {
  constexpr std::size_t longest = 200;
  if (part == "/") return "_root";
  if (part == "..") return "_up";
  if (part.size() > longest) return "_" + sha256_hex(part);
  return part.starts_with('_') ? "_" + part : part;
}

}  // namespace

bool holds_results(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / manifest_file, ignored);
}

StoredResults read_results(const fs::path& folder) {
  const fs::path manifest = folder / manifest_file;
  StoredResults stored{parse_manifest(read_own_file(manifest), manifest.string()), {}};
  const fs::path journal = folder / journal_file;
  if (!fs::exists(journal)) return stored;
  for (const Record& record : parse_records(read_own_file(journal), journal.string())) {
    std::error_code missing;
    const bool empty = fs::is_empty(folder / witness_path(record.file), missing);
    if (!record.solved() || !(empty || missing)) stored.records[record.file] = record;
  }
  return stored;
}

std::string witness_path(const std::string& name) {
  std::string path = "witnesses";
  for (const fs::path& part : fs::path(name)) path += "/" + witness_path_part(part.string());
  return path + ".witness.yaml";
}

std::string settings_difference(const Settings& found, const Settings& wanted) {
  std::string text;
  for (const auto& [name, value] : wanted) {
    const std::string other = found.contains(name) ? found.at(name) : "unset";
    if (other == value) continue;
    text += fmt::format("{}{} {}, not {}", text.empty() ? "" : "; ", name, other, value);
  }
  return text;
}

ResultsFolder::ResultsFolder(fs::path folder, Manifest manifest)
    : folder_(std::move(folder)), manifest_(std::move(manifest)), lock_(open_lock(folder_)) {
  // Children do not inherit this kind of lock. On a file system without locks we go on without.
  if (lockf(lock_.get(), F_TLOCK, 0) != 0 && (errno == EAGAIN || errno == EACCES)) {
    throw InputError(folder_.string() + " is in use by another run; each needs its own --out");
  }
  if (holds_results(folder_)) {
    StoredResults stored = read_results(folder_);
    require_same_run(stored.manifest);
    records_ = std::move(stored.records);
    fs::remove(folder_ / csv_file);  // If this run is killed, an old report would mislead.
    fs::remove(folder_ / page_file);
  } else if (fs::exists(folder_ / journal_file) || fs::exists(folder_ / csv_file)) {
    throw InputError(fmt::format("{} holds results but no {}; choose another --out",
                                 folder_.string(), manifest_file));
  }
  write_file(folder_ / manifest_file, manifest_json(manifest_));
}

void ResultsFolder::require_same_run(const Manifest& stored) const {
  std::string difference = settings_difference(stored.settings, manifest_.settings);
  if (stored.shard != manifest_.shard) {
    difference = fmt::format("shard {}/{}, not {}/{}", stored.shard.index, stored.shard.count,
                             manifest_.shard.index, manifest_.shard.count);
  }
  if (difference.empty()) return;
  throw InputError(fmt::format("{} holds a run with {}; choose another --out or remove the folder",
                               folder_.string(), difference));
}

const Record* ResultsFolder::find(const std::string& file) const {
  const auto entry = records_.find(file);
  return entry == records_.end() ? nullptr : &entry->second;
}

std::string ResultsFolder::witness_file(const std::string& file) const {
  return folder_ / witness_path(file);
}

void ResultsFolder::replace(const Record& record) {
  records_.at(record.file) = record;
  journal_.reset();
}

void ResultsFolder::forget(const std::string& file) {
  std::error_code ignored;
  fs::remove(folder_ / witness_path(file), ignored);
  if (records_.erase(file) > 0) journal_.reset();
}

void ResultsFolder::add(Record record, const std::string& witness) {
  if (!journal_) rewrite_journal();
  // The witness goes first, so that no record speaks of one that is not there.
  if (record.solved()) {
    record.witness = witness_path(record.file);
    make_folder((folder_ / record.witness).parent_path());
    write_file(folder_ / record.witness, witness);
  }
  if (!journal_ || !journal_->write_all(record_json(record))) {
    fail_to("write " + (folder_ / journal_file).string());
  }
  records_[record.file] = record;
}

void ResultsFolder::rewrite_journal() {
  std::string text;
  for (const auto& entry : records_) text += record_json(entry.second);
  const std::string path = folder_ / journal_file;
  write_file(path, text);
  journal_.emplace(
      or_fail_to("write " + path, open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC)));
}

std::vector<Record> ResultsFolder::publish() {
  rewrite_journal();
  std::vector<Record> records;
  for (const std::string& file : manifest_.files) {
    if (const Record* record = find(file)) records.push_back(*record);
  }
  write_file(folder_ / csv_file, records_csv(records));
  write_file(folder_ / page_file, records_page(records));
  return records;
}

}  // namespace haltcert
