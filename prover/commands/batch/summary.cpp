#include "prover/commands/batch/summary.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace haltcert {
namespace {

std::string counted(std::size_t number, const std::string& noun) {
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

std::string cost_text(const std::vector<Record>& records) {
  std::vector<double> times;
  std::size_t peak_kb = 0;
  for (const Record& record : records) {
    if (record.solved()) times.push_back(record.total_seconds);
    peak_kb = std::max(peak_kb, record.peak_memory_kb);
  }
  if (times.empty()) return {};
  std::sort(times.begin(), times.end());
  const double median = (times[(times.size() - 1) / 2] + times[times.size() / 2]) / 2;
  return fmt::format("Solved {} in a median of {:.3f} s; the most memory for a problem was {} MB\n",
                     times.size(), median, peak_kb / 1024);
}

}  // namespace

void Tally::count(const Record& record) {
  ++total;
  if (record.verdict == "YES") ++yes;
  if (record.verdict == "NO") ++no;
  if (record.verdict == "MAYBE") ++maybe;
  if (record.verdict == "ERROR") ++errors;
  if (!record.faults.empty()) ++faults;
  if (record.solved() && !record.expected.empty()) ++compared;
  if (record.contradicts()) ++contradictions;
}

Tally tally(const std::vector<Record>& records) {
  Tally counts;
  for (const Record& record : records) counts.count(record);
  return counts;
}

std::string tally_text(const Tally& counts) {
  return fmt::format("{} YES, {} NO, {} MAYBE, {}, {}", counts.yes, counts.no, counts.maybe,
                     counted(counts.errors, "error"), counted(counts.faults, "fault"));
}

std::string contradiction_text(const Record& record) {
  return fmt::format("CONTRADICTION: {} is {}, but {} was expected\n", record.file, record.verdict,
                     record.expected);
}

std::string summary_text(const std::vector<Record>& records) {
  const Tally counts = tally(records);
  std::string text = fmt::format("{}: {}\n{}", counted(counts.total, "problem"), tally_text(counts),
                                 cost_text(records));
  if (counts.compared > 0) {
    text += fmt::format("Compared {} with known verdicts: {}\n", counted(counts.compared, "answer"),
                        counted(counts.contradictions, "contradiction"));
  }
  for (const Record& record : records) {
    if (record.contradicts()) text += contradiction_text(record);
  }
  return text;
}

}  // namespace haltcert
