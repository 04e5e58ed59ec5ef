// A translated C program, with the look-ups that witnesses need.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "c-frontend/program_map.hpp"
#include "witness-format/sv-comp/sv_witness.hpp"

namespace haltcert::svcomp {

enum class Construct : std::uint8_t { Statement, Loop, Condition, Call };

// What the variables of a witness's expression stand for in a rule.
struct Binding {
  std::vector<Term> now;
  std::vector<Term> any_previous;
  std::vector<Term> last_previous;
  std::optional<Term> result;
};

class Source {
 public:
  explicit Source(ProgramMap map);

  [[nodiscard]] const ProgramMap& map() const { return map_; }
  [[nodiscard]] const System& system() const { return map_.system; }
  [[nodiscard]] std::size_t arity() const { return system().locations[system().start].arity; }
  [[nodiscard]] const std::vector<std::size_t>& rules_from(std::size_t location) const {
    return rules_from_[location];
  }
  // Every cycle of rules passes such a location.
  [[nodiscard]] bool is_head(std::size_t location) const;
  // The system may step over a recursive call, and then misses the visits made inside it.
  [[nodiscard]] bool is_inside_recursion(std::size_t location) const {
    return inside_recursion_.contains(location);
  }
  [[nodiscard]] bool has_recursion() const { return !inside_recursion_.empty(); }

  // The construct that a witness means by this position. Throws InputError if there is none.
  Position find(Construct construct, Position position, const std::string& origin);
  // The locations of a statement or loop: one for each inlined copy of its function.
  [[nodiscard]] std::vector<std::size_t> copies(Construct construct, Position position) const;

  // Gives what `build` gives when `condition` knows all the expressions that it asks for. Each
  // translation starts a process, so the calls of `build` before the last only collect them.
  template <typename Build>
  auto with_expressions(const Build& build) {
    for (;; translate_pending()) {
      auto result = build();
      if (pending_.empty()) return result;
    }
  }

  // Whether a C expression is true as read at one of the locations `scopes`. Adds to `rule` what
  // the result needs. Throws InputError if it makes sense at none.
  Term condition(const std::string& text, const std::vector<std::size_t>& scopes,
                 const Binding& binding, Rule& rule, const std::string& origin,
                 const std::string& result_type = {});

  // On liberties taken in reading the witness.
  void note(const std::string& text) { notes_.insert(text); }
  [[nodiscard]] const std::set<std::string>& notes() const { return notes_; }

 private:
  void translate_pending();

  ProgramMap map_;
  std::vector<std::vector<std::size_t>> rules_from_;
  std::set<std::size_t> inside_recursion_;
  std::map<std::pair<Construct, std::size_t>, std::set<std::size_t>> columns_;  // By line.
  using Query = std::tuple<std::size_t, std::string, std::string>;
  std::set<Query> pending_;
  std::map<Query, TranslatedExpression> translated_;
  std::set<std::string> notes_;
};

inline Position position_of(const SourcePoint& point) {
  return {point.line, point.column};
}

}  // namespace haltcert::svcomp
