#include "prover/report/places.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haltcert::explain {
namespace {

constexpr std::size_t kMostNamesInPhrase = 6;

std::string unbreakable(const std::string& text) {
  std::string result;
  for (const char c : text) result += c == ' ' ? kNoBreakSpace : std::string_view(&c, 1);
  return result;
}

}  // namespace

Places::Places(const System& system, const std::vector<std::string>& cutpoints) {
  for (const Location& location : system.locations) {
    if (location.line != 0) lines_[location.name] = location.line;
  }
  for (const std::string& location : cutpoints) {
    cutpoints_on_line_[line(location)].push_back(location);
  }
}

std::size_t Places::line(const std::string& location) const {
  const auto found = lines_.find(location);
  return found == lines_.end() ? 0 : found->second;
}

std::string Places::name(const std::string& location) const {
  const std::size_t number = line(location);
  if (number == 0) return location;
  const auto found = cutpoints_on_line_.find(number);
  const bool alone = found != cutpoints_on_line_.end() && found->second == std::vector{location};
  return alone ? fmt::format("line {}", number) : fmt::format("line {} ({})", number, location);
}

std::string Places::path(const std::vector<std::string>& locations) const {
  std::string text;
  for (const std::string& location : locations) {
    text += (text.empty() ? "" : " -> ") + name(location);
  }
  return text;
}

std::string Places::phrase(const std::vector<std::string>& locations) const {
  std::vector<std::string> names;
  for (const std::string& location : locations) {
    if (names.size() + 1 == kMostNamesInPhrase && locations.size() > kMostNamesInPhrase) {
      names.push_back(fmt::format("{} more", locations.size() - names.size()));
      break;
    }
    names.push_back(unbreakable(line(location) == 0 ? '"' + location + '"' : name(location)));
  }
  if (names.size() <= 1) return names.empty() ? "no location" : names[0];
  return fmt::format("{} and {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

std::vector<Fact> Places::facts(const std::map<std::string, std::string>& texts) const {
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
