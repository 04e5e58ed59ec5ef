#include "prover/explain/batch_page.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "prover/explain/cactus.hpp"
#include "prover/explain/html.hpp"

namespace haltcert {
namespace {

using explain::badge;
using explain::escaped;
using explain::number_cell;

bool is_verdict(const std::string& answer) {
  return answer == "YES" || answer == "NO";
}

bool contradicts(const BatchPageRow& row) {
  return is_verdict(row.answer) && is_verdict(row.expected) && row.answer != row.expected;
}

std::string answer_badge(const std::string& answer) {
  if (is_verdict(answer)) return badge(answer, answer == "YES" ? "good" : "other");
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

std::string batch_header(const std::vector<BatchPageRow>& rows) {
  std::map<std::string, std::size_t> counts;
  for (const BatchPageRow& row : rows) ++counts[row.answer];
  std::string totals;
  for (auto count = counts.rbegin(); count != counts.rend(); ++count) {
    totals += fmt::format("{} {} &emsp;", answer_badge(count->first), count->second);
  }
  const auto contradictions = std::count_if(rows.begin(), rows.end(), contradicts);
  if (contradictions > 0)
    totals += fmt::format("{} {}", badge("contradiction", "bad"), contradictions);
  return fmt::format("<header{}><h1>{} of {} problems certified</h1>\n<p>{}</p></header>\n",
                     contradictions > 0 ? " class=\"bad\"" : "", counts["YES"] + counts["NO"],
                     rows.size(), totals);
}

std::string time_plot(const std::vector<BatchPageRow>& rows) {
  std::vector<double> total;
  std::vector<double> search;
  for (const BatchPageRow& row : rows) {
    if (!is_verdict(row.answer)) continue;
    total.push_back(row.prove_seconds + row.check_seconds);
    search.push_back(row.prove_seconds);
  }
  return total.empty() ? "<p>No problem was solved.</p>" : explain::cactus_plot(total, search);
}

std::string count_cell(std::size_t count) {
  return number_cell(static_cast<double>(count), std::to_string(count));
}

std::string technique_table(const std::vector<BatchPageRow>& rows) {
  std::map<std::string, std::pair<std::size_t, std::size_t>> counts;
  for (const BatchPageRow& row : rows) {
    if (row.answer == "YES") ++counts[row.technique].first;
    if (row.answer == "NO") ++counts[row.technique].second;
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

std::string problem_row(const BatchPageRow& row) {
  std::string remark = escaped(row.remark);
  if (contradicts(row)) {
    remark = fmt::format("{} expected {} {}", badge("contradiction", "bad"), row.expected, remark);
  }
  const double megabytes = static_cast<double>(row.peak_memory_kb) / 1024;
  return fmt::format(
      "<tr><td>{}</td><td>{}</td><td>{}</td>{}{}{}<td class=\"word\">{}</td><td>{}</td></tr>\n",
      escaped(row.file), answer_badge(row.answer), escaped(row.technique),
      number_cell(row.prove_seconds, fmt::format("{:.3f}", row.prove_seconds)),
      number_cell(row.check_seconds, fmt::format("{:.3f}", row.check_seconds)),
      number_cell(megabytes, fmt::format("{:.0f}", megabytes)),
      row.witness.empty() ? "" : fmt::format("<a href=\"{}\">YAML</a>", relative_url(row.witness)),
      remark);
}

}  // namespace

std::string batch_page(const std::vector<BatchPageRow>& rows) {
  std::string problems;
  for (const BatchPageRow& row : rows) problems += problem_row(row);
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
                  batch_header(rows), time_plot(rows), technique_table(rows), table));
}

}  // namespace haltcert
