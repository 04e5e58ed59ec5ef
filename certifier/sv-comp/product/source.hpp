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
#include "certifier/client/input.hpp"
#include "witness-format/sv-comp/sv_witness.hpp"

namespace haltcert::svcomp {

// What the variables of a witness's expression stand for in a rule.
struct Binding {
  std::vector<Term> now;
  std::vector<Term> any_previous;
  std::vector<Term> last_previous;
  std::optional<Term> result;
};

// The outcome of evaluating a witness's expression. It is true only if both hold.
struct Evaluation {
  Term defined;
  Term holds;

  [[nodiscard]] Term gives(bool value) const {
    return conjunction({defined, value ? holds : negation(holds)});
  }
};

class Source {
 public:
  // Throws InputError if the front end refuses the program.
  Source(Input input, Integers integers, Blocks blocks = Blocks::Unmarked);

  // Throws InputError if the file, or one that it includes, has been saved with other bytes.
  void require_unchanged() const;

  [[nodiscard]] const Input& input() const { return input_; }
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

  // The construct that a witness means by this position; a Statement may be a block. Throws
  // InputError if there is none, or if it would be a guess.
  const SourceConstruct& find(Construct construct, Position position, const std::string& function,
                              const std::string& origin);
  // Whether `find` takes this position for the construct that stands there.
  [[nodiscard]] bool can_name(Construct construct, Position position) const;
  // The locations of a statement or loop: one for each inlined copy of its function.
  [[nodiscard]] std::vector<std::size_t> copies(Construct construct, Position position) const;

  // Gives what `build` gives when `evaluate` knows all the expressions that it asks for. Each
  // translation starts a process, so the calls of `build` before the last only collect them.
  template <typename Build>
  auto with_expressions(const Build& build) {
    for (;; translate_pending()) {
      auto result = build();
      if (pending_.empty()) return result;
    }
  }

  // A C expression as read at the first of the `places` where its names are declared. Adds to
  // `rule` what the result needs. Throws InputError if it cannot be translated.
  Evaluation evaluate(const std::string& text, const std::vector<LocationInfo>& places,
                      const Binding& binding, Rule& rule, const std::string& origin,
                      const std::string& result_type = {});

  // For a place that no run reaches. Throws InputError unless the text is an expression there.
  void require_expression(const std::string& text, const SourceConstruct& place,
                          const std::string& origin);

  // On liberties taken in reading the witness.
  void note(const std::string& text) { notes_.insert(text); }
  [[nodiscard]] const std::set<std::string>& notes() const { return notes_; }

 private:
  // Null as long as it is pending.
  const TranslatedExpression* translation(const ExpressionQuery& query);
  void translate_pending();

  Input input_;
  ProgramMap map_;
  std::vector<std::vector<std::size_t>> rules_from_;
  std::set<std::size_t> inside_recursion_;
  // All in which two queries can differ. The numbers stand for the place and its variables.
  using QueryKey = std::tuple<std::vector<std::size_t>, std::string, std::string>;
  std::map<QueryKey, ExpressionQuery> pending_;
  std::map<QueryKey, TranslatedExpression> translated_;
  std::set<std::string> notes_;
};

inline Position position_of(const SourcePoint& point) {
  return {point.line, point.column};
}

}  // namespace haltcert::svcomp
