#include "prover/commands/batch/page.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <functional>
#include <map>

#include "prover/commands/batch/cactus.hpp"
#include "prover/report/html.hpp"

namespace haltcert {
namespace {

using explain::badge;
using explain::escaped;
using explain::number_cell;

std::string answer_badge(const std::string& answer) {
  if (answer == "YES" || answer == "NO") return badge(answer, answer == "YES" ? "good" : "other");
  return badge(answer, answer == "MAYBE" ? "open" : "bad");
}

// With its colons encoded, no path can pass for a scheme such as javascript:.
std::string relative_url(const std::string& path) {
  std::string url = "./";
  for (const unsigned char c : path) {
    const bool plain =
        c < 0x80 && (std::isalnum(c) != 0 || c == '/' || c == '.' || c == '-' || c == '_');
    url += plain ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
  }
  return url;
}

std::string batch_header(const std::vector<Record>& records) {
  std::map<std::string, std::size_t> counts;
  for (const Record& record : records) ++counts[record.verdict];
  std::string totals;
  for (auto count = counts.rbegin(); count != counts.rend(); ++count) {
    totals += fmt::format("{} {} &emsp;", answer_badge(count->first), count->second);
  }
  const auto contradictions =
      std::count_if(records.begin(), records.end(), std::mem_fn(&Record::contradicts));
  if (contradictions > 0) {
    totals += fmt::format("{} {}", badge("contradiction", "bad"), contradictions);
  }
  return fmt::format("<header{}><h1>{} of {} problems certified</h1>\n<p>{}</p></header>\n",
                     contradictions > 0 ? " class=\"bad\"" : "", counts["YES"] + counts["NO"],
                     records.size(), totals);
}

std::string time_plot(const std::vector<Record>& records) {
  std::vector<double> total;
  std::vector<double> search;
  for (const Record& record : records) {
    if (!record.solved()) continue;
    total.push_back(record.total_seconds);
    search.push_back(record.prove_seconds);
  }
  return total.empty() ? "<p>No problem was solved.</p>" : cactus_plot(total, search);
}

std::string count_cell(std::size_t count) {
  return number_cell(static_cast<double>(count), std::to_string(count));
}

std::string technique_table(const std::vector<Record>& records) {
  std::map<std::string, std::pair<std::size_t, std::size_t>> counts;
  for (const Record& record : records) {
    if (record.verdict == "YES") ++counts[record.technique].first;
    if (record.verdict == "NO") ++counts[record.technique].second;
  }
  std::string html;
  for (const auto& [technique, count] : counts) {
    html += fmt::format("<tr><td>{}</td>{}{}</tr>\n", escaped(technique), count_cell(count.first),
                        count_cell(count.second));
  }
  return explain::sortable_table(
      "techniques", R"(<th>Technique</th><th class="number">YES</th><th class="number">NO</th>)",
      html);
}

std::string problem_row(const Record& record) {
  std::string remark = escaped(record.reason);
  for (const std::string& fault : record.faults) {
    remark += " " + badge("fault", "bad") + " " + escaped(fault);
  }
  if (record.contradicts()) {
    remark =
        fmt::format("{} expected {} {}", badge("contradiction", "bad"), record.expected, remark);
  }
  const double megabytes = static_cast<double>(record.peak_memory_kb) / 1024;
  return fmt::format(
      "<tr><td>{}</td><td>{}</td><td>{}</td>{}{}{}<td class=\"word\">{}</td><td>{}</td></tr>\n",
      escaped(record.file), answer_badge(record.verdict), escaped(record.technique),
      number_cell(record.prove_seconds, fmt::format("{:.3f}", record.prove_seconds)),
      number_cell(record.check_seconds, fmt::format("{:.3f}", record.check_seconds)),
      number_cell(megabytes, fmt::format("{:.0f}", megabytes)),
      record.witness.empty() ? ""
                             : fmt::format("<a href=\"{}\">YAML</a>", relative_url(record.witness)),
      remark);
}

}  // namespace

std::string records_page(const std::vector<Record>& records) {
  std::string problems;
  for (const Record& record : records) problems += problem_row(record);
  const std::string table = explain::sortable_table(
      "problems",
      R"(<th>File</th><th>Answer</th><th>Technique</th><th class="number">Search s</th>)"
      R"(<th class="number">Check s</th><th class="number">Memory MB</th>)"
      R"(<th class="unsorted">Witness</th><th>Remark</th>)",
      problems);
  return explain::html_page(
      "haltcert batch",
      fmt::format("{}<div class=\"columns\">\n<section><h2>Time</h2>\n{}</section>\n"
                  "<section><h2>Techniques</h2>\n{}</section>\n</div>\n<h2>Problems</h2>\n{}",
                  batch_header(records), time_plot(records), technique_table(records), table));
}

}  // namespace haltcert
