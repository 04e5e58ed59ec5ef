#include "c-frontend/program_map.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/files.hpp"
#include "tests/support/support.hpp"
#include "witness-format/systems/load.hpp"

namespace haltcert::testing {
namespace {

const char* const mapped_program = R"(extern int __VERIFIER_nondet_int(void);
enum { limit = 9 };
unsigned g;
int less(int x) { return x - 1; }
int main(void) {
  int x = __VERIFIER_nondet_int();
  while (x > 0) {
    char g = x > 5 /* ? */ ? 1 : 2;
    x = less(x);
  }
}
)";

class CProgramMap : public ::testing::Test {
 protected:
  [[nodiscard]] std::size_t location(const std::string& name) const {
    std::size_t found = 0;
    while (map.system.locations.at(found).name != name) ++found;
    return found;
  }

  [[nodiscard]] std::string scope(const std::string& name) const {
    std::string text;
    for (const ScopedVariable& variable : map.locations[location(name)].scope) {
      text +=
          variable.type + " " + variable.name + "=" + map.system.variables[variable.position] + ";";
    }
    return text;
  }

  Scratch scratch;
  std::string path = scratch.write("program.c", mapped_program);
  ProgramMap map = parse_program_map(read_file(path), path, Integers::Lp64, Blocks::Unmarked);
};

TEST_F(CProgramMap, HasTheLocationsAndVariablesOfTheLoadedSystem) {
  const System loaded = load_system(path, Integers::Lp64);
  EXPECT_EQ(map.system.variables, loaded.variables);
  EXPECT_EQ(map.system.sha256, loaded.sha256);
  EXPECT_EQ(map.rules.size(), loaded.rules.size());
  ASSERT_EQ(map.locations.size(), loaded.locations.size());
  for (std::size_t i = 0; i < loaded.locations.size(); ++i) {
    EXPECT_EQ(map.system.locations[i].name, loaded.locations[i].name);
    EXPECT_EQ(map.locations[i].span.first.line, loaded.locations[i].line);
  }
}

TEST_F(CProgramMap, PlacesLoopHeadsAndScopes) {
  const LocationInfo& head = map.locations[location("while_7")];
  EXPECT_EQ(head.kind, LocationInfo::Kind::LoopHead);
  EXPECT_EQ(head.function, "main");
  EXPECT_EQ(head.span.first.column, 3U);
  EXPECT_EQ(head.span.last.line, 10U);
  EXPECT_EQ(map.system.source[head.span.last.offset], '}');
  EXPECT_EQ(scope("while_7"), "unsigned int g=g;int x=x;");
  EXPECT_EQ(scope("line_9"), "char g=g_main;int x=x;");
  EXPECT_EQ(scope("line_4"), "unsigned int g=g;int x=x_less;");
}

TEST_F(CProgramMap, PlacesEvents) {
  const std::vector<std::string> kinds = {"branch", "switch", "call", "return", "nondet"};
  std::set<std::string> events;
  for (const RuleInfo& rule : map.rules) {
    for (const SourceEvent& event : rule.events) {
      events.insert(std::to_string(event.at.line) + ":" + std::to_string(event.at.column) + " " +
                    kinds[static_cast<std::size_t>(event.kind)] + (event.taken ? " taken" : ""));
    }
  }
  const std::set<std::string> expected = {"6:33 nondet", "7:3 branch",        "7:3 branch taken",
                                          "8:28 branch", "8:28 branch taken", "9:15 call",
                                          "9:15 return"};
  EXPECT_EQ(events, expected);
}

TEST_F(CProgramMap, TranslatesExpressionsWithTheTypesOfC) {
  const std::vector<std::pair<std::string, int>> cases = {
      {"x / 2 == -1 && x % 2 == -1", 1},
      {"x < g", 0},
      {"(long long)x < g", 1},
      {"\\at(x + 1, AnyPrev) == 11 && \\at(x, LastPrev) == 20 && x == -3", 1},
      {"(__int128)\\result == (g ? 30 : limit)", 1},
      {"x == -3; g == 5;", 0},
      {"true", 1}};
  std::vector<ExpressionQuery> queries;
  for (const auto& [text, expected] : cases) {
    queries.push_back({map.locations[location("while_7")], text});
  }
  const std::vector<TranslatedExpression> answers = translate_expressions(map, queries);
  const std::size_t n = map.system.variables.size();
  const auto value = [&](Variable variable) -> Integer {
    if (variable.index >= n) return 10 * (variable.index / n);
    return map.system.variables[variable.index] == "x" ? -3 : 4;
  };
  for (std::size_t i = 0; i < cases.size(); ++i) {
    ASSERT_EQ(answers[i].error, "") << cases[i].first;
    EXPECT_EQ(evaluate(answers[i].holds, value), cases[i].second) << cases[i].first;
    EXPECT_EQ(evaluate(answers[i].exact, value), 1) << cases[i].first;
  }
}

TEST_F(CProgramMap, SaysWhatIsWrongWithEachExpression) {
  const LocationInfo& head = map.locations[location("while_7")];
  const std::vector<TranslatedExpression> answers =
      translate_expressions(map, {{head, "y > 0"},
                                  {head, "x++"},
                                  {head, "1) || (1"},
                                  {head, "x > 0"},
                                  {head, "x > 0 && less"}});
  EXPECT_EQ(answers[0].error, "use of undeclared identifier 'y'");
  EXPECT_EQ(answers[1].error, "a side effect, call or access to memory is not supported");
  EXPECT_EQ(answers[2].error, "unexpected ')'");
  EXPECT_EQ(answers[3].error, "");
  EXPECT_EQ(answers[4].error, "a function pointer is not supported");
}

}  // namespace
}  // namespace haltcert::testing
