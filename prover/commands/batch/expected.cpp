#include "prover/commands/batch/expected.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <optional>
#include <sstream>
#include <vector>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

// Without the blanks and the quotes that a spreadsheet may have added.
std::string bare_cell(std::string cell) {
  cell.erase(cell.find_last_not_of(' ') + 1);
  cell.erase(0, cell.find_first_not_of(' '));
  const bool quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return quoted ? cell.substr(1, cell.size() - 2) : cell;
}

std::vector<std::string> cells_of(const std::string& line) {
  std::vector<std::string> cells;
  std::istringstream row(line + "\t");
  for (std::string cell; std::getline(row, cell, '\t');) cells.push_back(bare_cell(cell));
  return cells;
}

std::string upper_case(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(),
                 [](unsigned char letter) { return static_cast<char>(std::toupper(letter)); });
  return text;
}

// A path that climbs out of its folder is no ending of anything; it starts from the table.
std::string key_of(const std::string& row_path, const std::string& table) {
  const std::filesystem::path path = std::filesystem::path(row_path).lexically_normal();
  if (!path.string().starts_with("../")) return path.string();
  const std::filesystem::path folder = std::filesystem::absolute(table).parent_path();
  return decode_text((folder / path).lexically_normal().string());
}

// The problem database holds each system as both .smt2 and .ari.
std::string other_spelling(std::filesystem::path path) {
  if (path.extension() == ".ari") return path.replace_extension(".smt2").string();
  if (path.extension() == ".smt2") return path.replace_extension(".ari").string();
  return path.string();
}

struct Columns {
  std::size_t file = 0;
  std::size_t verdict = 1;
  [[nodiscard]] bool fit(const std::vector<std::string>& cells) const {
    return cells.size() > std::max(file, verdict);
  }
};

// Nothing if the row is no heading. Where `file` comes first, the second column may have any name.
std::optional<Columns> columns_of_heading(const std::vector<std::string>& cells) {
  std::optional<std::size_t> file;
  std::optional<std::size_t> verdict;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (!file && upper_case(cells[i]) == "FILE") file = i;
    if (upper_case(cells[i]) == "EXPECTED") verdict = i;
  }
  if (!file || (*file != 0 && !verdict)) return std::nullopt;
  return Columns{*file, verdict.value_or(1)};
}

// Where the paths are not in the first column, a whole row may begin with '#', as a numbered one.
bool is_comment(const std::vector<std::string>& cells, const std::optional<Columns>& columns) {
  if (!columns) return cells.front() != "#" || !columns_of_heading(cells);
  return columns->file == 0 || !columns->fit(cells);
}

}  // namespace

ExpectedVerdicts::ExpectedVerdicts(const std::string& table) {
  std::istringstream lines(decode_text(read_file(table)));
  std::size_t number = 0;
  std::optional<Columns> columns;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    const auto refuse = [&](const std::string& cause) {
      return InputError(fmt::format("{}:{}: {}", table, number, cause));
    };
    const std::vector<std::string> cells = cells_of(line);
    if (line.find_first_not_of(" \t") == std::string::npos) continue;
    if (line.starts_with('#') && is_comment(cells, columns)) continue;
    if (!columns && cells.size() > 1 && (columns = columns_of_heading(cells))) continue;
    if (!columns) columns = Columns();
    if (!columns->fit(cells)) throw refuse("expected a path, a tab and a verdict");
    const std::string& path = cells[columns->file];
    std::string verdict = upper_case(cells[columns->verdict]);
    if (verdict == "?" || verdict == "-" || verdict == "MAYBE") verdict.clear();
    if (!verdict.empty() && verdict != "YES" && verdict != "NO") {
      throw refuse("expected YES, NO or ?, found '" + cells[columns->verdict] + "'");
    }
    if (verdicts_.emplace(key_of(path, table), verdict).first->second != verdict) {
      throw refuse("an earlier row gives another verdict for " + path);
    }
  }
}

std::string ExpectedVerdicts::of(const std::string& path) const {
  // Bytes that are not UTF-8 become what they have become in the table.
  std::string ending = decode_text(std::filesystem::absolute(path).lexically_normal().string());
  while (true) {
    for (const std::string& key : {ending, other_spelling(ending)}) {
      if (const auto row = verdicts_.find(key); row != verdicts_.end()) return row->second;
    }
    const std::size_t slash = ending.find('/');
    if (slash == std::string::npos) return {};
    ending.erase(0, slash + 1);
  }
}

}  // namespace haltcert
