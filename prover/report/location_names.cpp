#include "prover/report/location_names.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haltcert::explain {
namespace {

constexpr std::size_t most_names_in_phrase = 6;

std::string unbreakable(const std::string& text) {
  std::string result;
  for (const char c : text) result += c == ' ' ? no_break_space : std::string_view(&c, 1);
  return result;
}

}  // namespace

LocationNames::LocationNames(const System& system, const std::vector<std::string>& cutpoints) {
  for (const Location& location : system.locations) {
    if (location.line != 0) lines_[location.name] = location.line;
  }
  for (const std::string& location : cutpoints) {
    cutpoints_on_line_[line(location)].push_back(location);
  }
}

std::size_t LocationNames::line(const std::string& location) const {
  const auto found = lines_.find(location);
  return found == lines_.end() ? 0 : found->second;
}

std::string LocationNames::name(const std::string& location) const {
  const std::size_t number = line(location);
  if (number == 0) return location;
  const auto found = cutpoints_on_line_.find(number);
  const bool alone = found != cutpoints_on_line_.end() && found->second == std::vector{location};
  return alone ? fmt::format("line {}", number) : fmt::format("line {} ({})", number, location);
}

std::string LocationNames::path(const std::vector<std::string>& locations) const {
  std::string text;
  for (const std::string& location : locations) {
    text += (text.empty() ? "" : " -> ") + name(location);
  }
  return text;
}

std::string LocationNames::phrase(const std::vector<std::string>& locations) const {
  std::vector<std::string> names;
  for (const std::string& location : locations) {
    if (names.size() + 1 == most_names_in_phrase && locations.size() > most_names_in_phrase) {
      names.push_back(fmt::format("{} more", locations.size() - names.size()));
      break;
    }
    names.push_back(unbreakable(line(location) == 0 ? '"' + location + '"' : name(location)));
  }
  if (names.size() <= 1) return names.empty() ? "no location" : names[0];
  return fmt::format("{} and {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

std::vector<Fact> LocationNames::facts(const std::map<std::string, std::string>& texts) const {
  std::vector<std::pair<std::string, std::string>> ordered(texts.begin(), texts.end());
  std::stable_sort(ordered.begin(), ordered.end(),
                   [&](const auto& a, const auto& b) { return line(a.first) < line(b.first); });
  std::map<std::string, std::size_t> positions;
  std::vector<Fact> facts;
  for (const auto& [location, text] : ordered) {
    const auto [position, is_new] = positions.emplace(text, facts.size());
    if (is_new) facts.push_back({"", text});
    facts[position->second].label += (is_new ? "at " : ", ") + name(location);
  }
  return facts;
}

}  // namespace haltcert::explain
