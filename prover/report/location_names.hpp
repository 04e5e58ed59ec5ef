// Locations as people know them: by name, and in C by line.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "prover/report/description.hpp"

namespace haltcert::explain {

// Stands for the spaces of a name inside a sentence, so that no line breaks there.
inline constexpr std::string_view no_break_space = "\u00a0";

class LocationNames {
 public:
  // A line alone names one of the cut points if no other is on it.
  LocationNames(const System& system, const std::vector<std::string>& cutpoints);

  [[nodiscard]] std::size_t line(const std::string& location) const;  // Or 0.
  [[nodiscard]] std::string name(const std::string& location) const;
  [[nodiscard]] std::string path(const std::vector<std::string>& locations) const;

  // For a sentence: `"a", "b" and line 7`. A long list is cut short.
  [[nodiscard]] std::string phrase(const std::vector<std::string>& locations) const;

  // The texts of locations, labelled "at ...". Locations with the same text share a fact.
  [[nodiscard]] std::vector<Fact> facts(const std::map<std::string, std::string>& texts) const;

 private:
  std::map<std::string, std::size_t> lines_;
  std::map<std::size_t, std::vector<std::string>> cutpoints_on_line_;
};

}  // namespace haltcert::explain
