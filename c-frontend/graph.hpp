// Collects variables, locations and rules, and makes a system of them.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "c-frontend/step.hpp"

namespace haltcert::c {

class Graph {
 public:
  // Gives its position. If the name is taken, `owner` (a function) tells the two apart. The
  // program's own variables choose their names before those that the translation invents.
  std::size_t add_variable(std::string name, std::string owner, bool is_invented);

  // The first is the start. The name is completed with the line.
  std::size_t add_location(const std::string& name, LocationInfo info);
  [[nodiscard]] const LocationInfo& info(std::size_t location) const { return infos_[location]; }

  // Turns each step into a rule.
  void connect(Flow flow, std::size_t to);

  [[nodiscard]] bool is_too_large() const;

  // Leaves out what no path from the start reaches, except places that a witness may name.
  [[nodiscard]] ProgramMap finish() const;

 private:
  struct Name {
    std::string wish;
    std::string owner;
    bool is_invented = false;
  };

  [[nodiscard]] std::vector<bool> reachable() const;
  [[nodiscard]] std::vector<std::string> distinct_names() const;

  std::vector<Name> variables_;
  std::vector<std::string> location_names_;
  std::vector<LocationInfo> infos_;
  std::vector<std::pair<Step, std::size_t>> edges_;
};

}  // namespace haltcert::c
