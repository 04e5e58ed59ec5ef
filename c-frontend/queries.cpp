// An expression is written into the program at its place, as the argument of a call, and the
// program is parsed again. So Clang gives each name, type and macro the meaning that it has there.
#include "c-frontend/queries.hpp"

#include <algorithm>
#include <set>

#include "c-frontend/query_place.hpp"
#include "c-frontend/query_text.hpp"
#include "c-frontend/translator.hpp"
#include "support/error.hpp"

namespace haltcert::c {
namespace {

using Fault = TranslatedExpression::Fault;
using Kind = Node::Kind;

// The function whose call stands for a variable that cannot be named where the expression goes.
std::string stand_in(const ScopedVariable& variable) {
  return "__haltcert_variable_" + std::to_string(variable.position);
}

// \at(e, AnyPrev) becomes (__haltcert_AnyPrev(), (e)), which has the type of e. No variable is
// declared, so the program's keep their numbers.
std::string preamble_for(const ExpressionQuery& query) {
  std::string text = "#define __haltcert_at(e, when) (__haltcert_##when(), (e))\n" +
                     (query.result_type.empty() ? "int" : query.result_type) +
                     " __haltcert_value(void);\n#define __haltcert_result __haltcert_value()\n";
  for (const ScopedVariable& variable : query.place.scope) {
    text += variable.type + " " + stand_in(variable) + "(void);\n";
  }
  return text + "#line 1\n";  // The program's constants may depend on __LINE__.
}

// Makes each variable a different one in each of the three states that it can be read in.
class StateBinder {
 public:
  StateBinder(const std::vector<ScopedVariable>& scope, std::size_t arity)
      : scope_(scope), arity_(arity) {}

  void bind(Node& node, std::size_t state) {
    if (node.kind == Kind::Comma) {
      const Node& marker = node.children[0];
      if (marker.text == "__haltcert_AnyPrev" || marker.text == "__haltcert_LastPrev") {
        state = marker.text == "__haltcert_AnyPrev" ? 1 : 2;
        node.children[0] = {};
      }
    }
    if (node.kind == Kind::Call && node.text == "__haltcert_value") {
      node.kind = Kind::Name;
      bind_to(node, states * arity_);
    } else if (node.kind == Kind::Name || node.text.starts_with("__haltcert_variable_")) {
      const auto found = std::find_if(scope_.begin(), scope_.end(), [&](const auto& variable) {
        if (node.kind == Kind::Call) return stand_in(variable) == node.text;
        return variable.declaration == node.declaration && variable.name == node.text;
      });
      if (found == scope_.end()) refuse(node, "the use of " + node.text + " here");
      node.kind = Kind::Name;
      bind_to(node, state * arity_ + found->position);
    }
    for (Node& child : node.children) bind(child, state);
  }

  [[nodiscard]] const std::vector<Binding>& bindings() const { return bindings_; }

 private:
  static constexpr std::size_t states = 3;

  void bind_to(Node& name, std::size_t position) {
    name.declaration = position + 1;
    bindings_.push_back({name.declaration, name.text, name.type, position});
  }

  const std::vector<ScopedVariable>& scope_;
  std::size_t arity_;
  std::vector<Binding> bindings_;
};

// A place in the changed program would mean nothing to the user.
std::string without_place(const std::string& message, const std::string& file) {
  const std::size_t name = message.find(file + ":");
  const std::size_t end = name == std::string::npos ? name : message.find(": ", name + file.size());
  return end == std::string::npos ? message : message.substr(end + 2);
}

class QueryReader {
 public:
  QueryReader(const Unit& unit, const System& system, const ExpressionQuery& query)
      : unit_(unit), system_(system), query_(query), words_(identifiers_in(query.text)) {}

  TranslatedExpression answer() {
    Fault fault = Fault::Malformed;
    try {
      Node expression = parsed();
      fault = Fault::Unsupported;
      StateBinder binder(query_.place.scope, system_.variables.size());
      binder.bind(expression, 0);
      return Translator(unit_, system_.integers).translate_formula(expression, binder.bindings());
    } catch (const InputError& error) {
      const std::string cause = without_place(error.what(), system_.file);
      if (cause.starts_with("use of undeclared identifier")) fault = Fault::Undeclared;
      return {.fault = fault, .error = cause};
    }
  }

 private:
  // Witnesses use `true` and `false` whether or not the program has them.
  Node parsed() {
    try {
      return parsed_in_some_form();
    } catch (const InputError& error) {
      for (const std::string word : {"true", "false"}) {
        const bool is_missing =
            std::string(error.what()).find("undeclared identifier '" + word + "'") !=
            std::string::npos;
        if (is_missing && truth_values_.insert(word).second) return parsed();
      }
      throw;
    }
  }

  [[nodiscard]] Node parsed_in_some_form() const {
    const std::string call = call_text();
    if (words_.empty()) return parsed_in("", 0, as_last_function, call);
    if (macro_closes_block(query_.place, unit_)) {
      throw InputError("the meaning of names in a macro that closes a block is not known");
    }
    const Insertion insertion = insertion_for(query_.place, unit_, system_.source);
    std::string first_fault;
    for (const Form& form : insertion.forms) {
      try {
        return parsed_in(system_.source, insertion.offset, form, call);
      } catch (const InputError& error) {
        if (first_fault.empty()) first_fault = error.what();
      }
    }
    throw InputError(first_fault);
  }

  [[nodiscard]] std::string call_text() const {
    std::string before;
    std::string after;
    // What is a macro inside an included function cannot be told from outside it.
    const bool is_placeless = query_.place.span.first.line == 0 && !query_.place.function.empty();
    const auto unseen = names_of_macro(query_.place, unit_, system_.source);
    for (const std::string& word : words_) {
      const bool is_truth_value = word == "true" || word == "false";
      if (query_.without_macros || ((is_placeless || unseen) && !is_truth_value)) {
        before += "\n#ifdef " + word + "\n#error " + word + " may be a macro here\n#endif\n";
      }
      const bool is_tag = word == "struct" || word == "union" || word == "enum";
      const bool is_unseen = unseen && (is_tag || unseen->contains(word));
      if (!is_unseen && !truth_values_.contains(word)) continue;
      const std::string meaning = is_unseen ? call_for(word) : word == "true" ? "1" : "0";
      before += "\n#define " + word + " " + meaning + "\n";
      after += "\n#undef " + word + "\n";
    }
    return before + "__haltcert_query(!!(" + as_c_expression(query_.text) + "))" + after;
  }

  [[nodiscard]] std::string call_for(const std::string& name) const {
    for (const ScopedVariable& variable : query_.place.scope) {
      if (variable.name == name) return stand_in(variable) + "()";
    }
    throw InputError("the meaning of '" + name + "' inside this macro is not known");
  }

  [[nodiscard]] Node parsed_in(std::string source, std::size_t offset, const Form& form,
                               const std::string& call) const {
    const bool is_program = !source.empty();
    if (source.find("__haltcert_") != std::string::npos) {
      throw InputError("the program has a name that begins with __haltcert_");
    }
    source.insert(offset, form.before + call + form.after);
    const Unit unit = parse(preamble_for(query_) + source, system_.file, system_.integers);
    if (is_program && unit.included != system_.included) {
      throw InputError("an included file has changed");
    }
    const Node* const found = first_node(unit, [](const Node& node) {
      return node.kind == Kind::Call && node.text == "__haltcert_query";
    });
    if (found == nullptr || found->children.size() != 1) throw InputError("not an expression");
    return found->children[0];
  }

  const Unit& unit_;
  const System& system_;
  const ExpressionQuery& query_;
  std::set<std::string> words_;
  std::set<std::string> truth_values_;  // Those that the program lacks.
};

}  // namespace

std::vector<TranslatedExpression> answer_queries(const Unit& unit, const System& system,
                                                 const std::vector<ExpressionQuery>& queries) {
  std::vector<TranslatedExpression> answers;
  answers.reserve(queries.size());
  for (const ExpressionQuery& query : queries) {
    answers.push_back(QueryReader(unit, system, query).answer());
  }
  return answers;
}

}  // namespace haltcert::c
