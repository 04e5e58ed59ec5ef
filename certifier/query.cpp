#include "certifier/query.hpp"

#include <algorithm>
#include <unordered_map>

namespace haltcert::certifier {
namespace {

std::string sorted_name(const Term& variable) {
  return solver_name(variable.as_variable()) + (variable.sort() == Sort::Int ? " Int" : " Bool");
}

std::string binders(const std::vector<Term>& variables) {
  std::vector<std::string> parts;
  parts.reserve(variables.size());
  for (const Term& variable : variables) parts.push_back("(" + sorted_name(variable) + ")");
  return "(" + joined(parts, " ") + ")";
}

// Writes a term with a `let` for each shared subterm, so that the text is as small as the term.
// The body of a quantifier gets a printer of its own: nothing is moved out of its scope.
class Printer {
 public:
  explicit Printer(std::string& out) : out_(out) {}

  void print(const Term& term) {
    count_uses(term);
    for (const Term& part : compounds_) {
      if (uses_.at(part.identity()) == 1) continue;
      const std::string name = "t" + std::to_string(names_.size());
      out_ += "(let ((" + name + " ";
      write(part);
      out_ += "))\n  ";
      names_.emplace(part.identity(), name);
    }
    write(term);
    out_.append(names_.size(), ')');
  }

 private:
  void count_uses(const Term& term) {
    if (term.arguments().empty() || ++uses_[term.identity()] > 1) return;
    if (!is_quantifier(term.op())) {
      for (const Term& argument : term.arguments()) count_uses(argument);
    }
    compounds_.push_back(term);
  }

  void write(const Term& term) {
    const std::vector<Term>& arguments = term.arguments();
    if (arguments.empty()) {
      out_ += to_text(term, solver_name);
    } else if (const auto name = names_.find(term.identity()); name != names_.end()) {
      out_ += name->second;
    } else if (is_quantifier(term.op())) {
      out_ += "(" + symbol_of(term.op()) + " " + binders({arguments.begin(), arguments.end() - 1});
      out_ += ' ';
      Printer(out_).print(arguments.back());
      out_ += ')';
    } else {
      out_ += "(" + symbol_of(term.op());
      for (const Term& argument : arguments) {
        out_ += ' ';
        write(argument);
      }
      out_ += ')';
    }
  }

  std::string& out_;
  std::unordered_map<const void*, std::size_t> uses_;
  std::unordered_map<const void*, std::string> names_;
  std::vector<Term> compounds_;  // Each after its arguments.
};

std::string text_of(const Term& term) {
  std::string text;
  Printer(text).print(term);
  return text;
}

bool is_nonlinear(const Term& term) {
  const std::vector<Term>& arguments = term.arguments();
  const auto varies = [](const Term& part) { return part.op() != Op::Numeral; };
  if (term.op() == Op::Mul) return std::count_if(arguments.begin(), arguments.end(), varies) > 1;
  const bool divides = term.op() == Op::Div || term.op() == Op::Mod;
  return divides && (varies(arguments[1]) || arguments[1].value() == 0);
}

std::string logic_of(const Term& formula, bool quantified) {
  bool nonlinear = false;
  for (const Term& part : subterms({formula})) {
    quantified = quantified || is_quantifier(part.op());
    nonlinear = nonlinear || is_nonlinear(part);
  }
  return std::string(quantified ? "" : "QF_") + (nonlinear ? "NIA" : "LIA");
}

}  // namespace

std::string solver_name(Variable variable) {
  constexpr std::string_view letters = "xyub";  // In the order of Role.
  return letters.at(static_cast<std::size_t>(variable.role)) + std::to_string(variable.index);
}

Query query_of(const Obligation& obligation) {
  const Term& premise = obligation.premise;
  const Term& conclusion = obligation.conclusion;
  Query query{.expected = "unsat", .formula = conjunction({premise, negation(conclusion)})};
  std::vector<Term> chosen;
  for (const Term& variable : free_variables(query.formula)) {
    const bool local = variable.as_variable().role == Role::Local;
    (obligation.existential && local ? chosen : query.constants).push_back(variable);
  }
  if (!chosen.empty() && query.constants.empty() && premise.is_true()) {
    // Nothing is universal, so the claim is that the conclusion can be satisfied.
    query.expected = "sat";
    query.formula = conclusion;
    query.constants.swap(chosen);
  }
  query.logic = logic_of(query.formula, !chosen.empty());
  query.text = "(set-logic " + query.logic + ")\n";
  for (const Term& constant : query.constants) {
    query.text += "(declare-const " + sorted_name(constant) + ")\n";
  }
  if (chosen.empty()) {
    query.text += "(assert\n  " + text_of(query.formula) + ")\n";
  } else {
    query.text += "(assert\n  " + text_of(premise) + ")\n(assert (not (exists " + binders(chosen) +
                  "\n  " + text_of(conclusion) + ")))\n";
  }
  query.text += "(check-sat)\n";
  return query;
}

}  // namespace haltcert::certifier
