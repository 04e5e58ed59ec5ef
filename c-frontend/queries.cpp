// An expression becomes the body of a function at the end of the program, whose parameters are
// the variables in scope. So Clang gives it C's types, and knows the program's names.
#include "c-frontend/queries.hpp"

#include <algorithm>

#include "c-frontend/translator.hpp"
#include "support/error.hpp"

namespace haltcert::c {
namespace {

// \at(e, AnyPrev) becomes (__haltcert_AnyPrev, (e)), which has the type of e.
const char* const query_preamble = R"(

#define __haltcert_at(e, when) (__haltcert_##when, (e))
#ifndef true
#define true 1
#define false 0
#endif
int __haltcert_AnyPrev, __haltcert_LastPrev;
)";

// Nothing in it may reach outside the parentheses that it is put in.
std::string as_c_expression(const std::string& text) {
  std::string result;
  int depth = 0;
  for (const char c : text.substr(0, text.find_last_not_of("; \t\r\n") + 1)) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (depth < 0 || c == '\0' || std::string_view("{}#\"").find(c) != std::string_view::npos) {
      throw InputError(std::string("unexpected '") + c + "'");
    }
    if (c == '\\') {
      result += "__haltcert_";
    } else if (c == ';') {
      result += ") && (";  // GraphML lists its assumptions so.
    } else {
      result += c == '\n' || c == '\r' ? ' ' : c;
    }
  }
  for (const char* const escape : {"//", "/*", "<%", "%>", "%:", "_Pragma"}) {
    if (result.find(escape) != std::string::npos) {
      throw InputError(std::string("unexpected '") + escape + "'");
    }
  }
  return "(" + result + ")";
}

std::string query_function(const ExpressionQuery& query, const std::vector<ScopedVariable>& scope) {
  std::string text = "int __haltcert_query(";
  for (const ScopedVariable& variable : scope) text += variable.type + " " + variable.name + ", ";
  text += query.result_type.empty() ? "int" : query.result_type;
  return text + " __haltcert_result) { return !!(" + as_c_expression(query.text) + "); }\n";
}

// Gives each variable one binding for each of the three states that it can be read in.
class StateBinder {
 public:
  StateBinder(const Node& head, const std::vector<ScopedVariable>& scope, std::size_t arity) {
    for (std::size_t i = 0; i < head.children.size(); ++i) {
      const Node& parameter = head.children[i];
      for (std::size_t state = 0; state < states; ++state) {
        const std::size_t position =
            i < scope.size() ? state * arity + scope[i].position : states * arity;
        bindings_.push_back(
            {parameter.declaration * states + state, parameter.text, parameter.type, position});
      }
    }
  }

  static void bind(Node& node, std::size_t state) {
    if (node.kind == Node::Kind::Comma) {
      const Node* marker = &node.children[0];
      while (marker->kind == Node::Kind::Cast) marker = &marker->children[0];
      if (marker->text == "__haltcert_AnyPrev" || marker->text == "__haltcert_LastPrev") {
        state = marker->text == "__haltcert_AnyPrev" ? 1 : 2;
        node.children[0] = {};
      }
    }
    if (node.kind == Node::Kind::Name) node.declaration = node.declaration * states + state;
    for (Node& child : node.children) bind(child, state);
  }

  [[nodiscard]] const std::vector<Binding>& bindings() const { return bindings_; }

 private:
  static constexpr std::size_t states = 3;
  std::vector<Binding> bindings_;
};

TranslatedExpression answer(const ProgramMap& map, const std::vector<ScopedVariable>& scope,
                            const std::string& function_text) {
  const System& system = map.system;
  Unit unit = parse(system.source + query_preamble + function_text, system.file, system.integers);
  const auto found = unit.functions.find("__haltcert_query");
  if (found == unit.functions.end()) throw InputError("not an expression");
  Function& function = found->second;
  Node& expression = function.body.children.at(0).children.at(0);
  StateBinder::bind(expression, 0);
  const StateBinder binder(function.head, scope, system.variables.size());
  return Translator(unit, system.integers).translate_formula(expression, binder.bindings());
}

// A place in the added function would mean nothing to the user.
std::string without_place(const std::string& message, const std::string& file) {
  const std::size_t name = message.find(file + ":");
  const std::size_t end = name == std::string::npos ? name : message.find(": ", name + file.size());
  return end == std::string::npos ? message : message.substr(end + 2);
}

}  // namespace

std::vector<TranslatedExpression> answer_queries(const ProgramMap& map,
                                                 const std::vector<ExpressionQuery>& queries) {
  std::vector<TranslatedExpression> answers;
  std::map<std::pair<std::string, std::vector<std::size_t>>, TranslatedExpression> known;
  for (const ExpressionQuery& query : queries) {
    try {
      if (query.location >= map.locations.size()) throw InputError("there is no such location");
      const std::vector<ScopedVariable>& scope = map.locations[query.location].scope;
      std::vector<std::size_t> positions;
      for (const ScopedVariable& variable : scope) positions.push_back(variable.position);
      const std::pair key(query_function(query, scope), positions);
      if (!known.contains(key)) known.emplace(key, answer(map, scope, key.first));
      answers.push_back(known.at(key));
    } catch (const InputError& error) {
      answers.push_back({.error = without_place(error.what(), map.system.file)});
    }
  }
  return answers;
}

}  // namespace haltcert::c
