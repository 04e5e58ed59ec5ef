#include "prover/export/sv-comp/names.hpp"

#include <set>
#include <string>

namespace haltcert::svcomp {
namespace {

struct Names {
  std::size_t location = 0;
  std::vector<ScopedVariable> variables;
};

Names names_in(const ProgramMap& map, std::size_t location, const std::vector<Term>& formulas) {
  std::set<std::size_t> positions;
  for (const Term& formula : formulas) {
    for (const Term& free : free_variables(formula)) positions.insert(free.as_variable().index);
  }
  Names names{location, map.locations[location].scope};
  std::erase_if(names.variables,
                [&](const ScopedVariable& one) { return !positions.contains(one.position); });
  return names;
}

// The keywords are those of the casts, which a macro could change too.
ExpressionQuery query_about(const ProgramMap& map, const Names& names) {
  std::string text = "sizeof(long) && sizeof(__int128)";
  for (const ScopedVariable& variable : names.variables) text += " && " + variable.name;
  return {.place = map.locations[names.location], .text = text, .without_macros = true};
}

// Adds to `scopes` each group whose names all mean their variables, and gives the names of the
// other groups one by one.
std::vector<Names> sift(const ProgramMap& map, const std::vector<Names>& groups, Scopes& scopes) {
  std::vector<ExpressionQuery> queries;
  queries.reserve(groups.size());
  for (const Names& names : groups) queries.push_back(query_about(map, names));
  const std::vector<TranslatedExpression> answers = translate_expressions(map, queries);
  std::vector<Names> doubtful;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const auto& [location, variables] = groups[i];
    // An enumerator is read without a fault, but gives no variable.
    const bool is_right =
        answers[i].error.empty() && free_variables(answers[i].holds).size() == variables.size();
    for (const ScopedVariable& variable : variables) {
      if (is_right) {
        scopes[location].push_back(variable);
      } else {
        doubtful.push_back({location, {variable}});
      }
    }
  }
  return doubtful;
}

}  // namespace

// Each query parses the program, and nearly always all names are right.
Scopes nameable_variables(const ProgramMap& map,
                          const std::map<std::size_t, std::vector<Term>>& formulas) {
  Scopes scopes;
  std::vector<Names> groups;
  for (const auto& [location, terms] : formulas) {
    scopes[location] = {};
    const Names names = names_in(map, location, terms);
    if (!names.variables.empty()) groups.push_back(names);
  }
  sift(map, sift(map, groups, scopes), scopes);
  return scopes;
}

}  // namespace haltcert::svcomp
