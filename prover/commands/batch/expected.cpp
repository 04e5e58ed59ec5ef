#include "prover/commands/batch/expected.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <sstream>
#include <utility>
#include <vector>

#include "support/error.hpp"
#include "support/files.hpp"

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
  return (std::filesystem::absolute(table).parent_path() / path).lexically_normal().string();
}

// The problem database holds each system as both .smt2 and .ari.
std::string other_spelling(std::filesystem::path path) {
  if (path.extension() == ".ari") return path.replace_extension(".smt2").string();
  if (path.extension() == ".smt2") return path.replace_extension(".ari").string();
  return path.string();
}

}  // namespace

ExpectedVerdicts::ExpectedVerdicts(const std::string& table) {
  std::istringstream lines(decode_text(read_file(table)));
  std::size_t number = 0;
  std::size_t column = 1;
  bool first_row = true;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (line.find_first_not_of(" \t") == std::string::npos || line.starts_with('#')) continue;
    const auto refuse = [&](const std::string& cause) {
      return InputError(fmt::format("{}:{}: {}", table, number, cause));
    };
    const std::vector<std::string> cells = cells_of(line);
    if (cells.size() <= column) throw refuse("expected a path, a tab and a verdict");
    if (std::exchange(first_row, false) && upper_case(cells.front()) == "FILE") {
      for (std::size_t i = 1; i < cells.size(); ++i) {
        if (upper_case(cells[i]) == "EXPECTED") column = i;
      }
      continue;
    }
    std::string verdict = upper_case(cells[column]);
    if (verdict == "?" || verdict == "-" || verdict == "MAYBE") verdict.clear();
    if (!verdict.empty() && verdict != "YES" && verdict != "NO") {
      throw refuse("expected YES, NO or ?, found '" + cells[column] + "'");
    }
    if (verdicts_.emplace(key_of(cells.front(), table), verdict).first->second != verdict) {
      throw refuse("an earlier row gives another verdict for " + cells.front());
    }
  }
}

std::string ExpectedVerdicts::of(const std::string& path) const {
  std::string ending = std::filesystem::absolute(path).lexically_normal().string();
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
