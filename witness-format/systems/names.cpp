#include <unordered_set>

#include "support/text.hpp"
#include "witness-format/systems/readers.hpp"

namespace haltcert {
namespace {

std::string usable_name(std::string_view name) {
  constexpr std::string_view signs = ".^$@!?~%&*:#[]<>=+-/";
  std::string result;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (starts_with_letter(name.substr(i)) || signs.find(name[i]) != std::string_view::npos) {
      result += name[i];
      continue;
    }
    result += '_';
    while (i + 1 < name.size() && (name[i + 1] & 0xC0) == 0x80) ++i;  // The rest of the character.
  }
  if (result.find_first_of("0123456789+-*<=>") == 0) result.insert(0, "_");
  return is_reserved(result) ? result + "_" : result;
}

// The converter from T2 calls the variable x "x^0" before a step and "x^post" after it.
std::string undecorated(const std::string& name) {
  return name.size() > 2 && name.ends_with("^0") ? usable_name(name.substr(0, name.size() - 2))
                                                 : name;
}

}  // namespace

std::vector<std::string> fit_names(const std::vector<std::string>& wanted) {
  std::unordered_set<std::string> taken;
  std::vector<std::string> names(wanted.size());
  // Names that are usable as they stand are never given to another position.
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (!wanted[i].empty() && usable_name(wanted[i]) == wanted[i] &&
        taken.insert(wanted[i]).second) {
      names[i] = wanted[i];
    }
  }
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const std::string position = std::to_string(i + 1);
    if (names[i].empty()) {
      names[i] = wanted[i].empty() ? "arg" + position : usable_name(wanted[i]);
      while (!taken.insert(names[i]).second) names[i] += "_" + position;
    }
    if (taken.insert(undecorated(names[i])).second) names[i] = undecorated(names[i]);
  }
  return names;
}

void offer_name(System& system, std::size_t position, std::string_view name) {
  if (system.variables.size() <= position) system.variables.resize(position + 1);
  if (system.variables[position].empty()) system.variables[position] = name;
}

}  // namespace haltcert
