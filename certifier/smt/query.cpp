#include "certifier/smt/query.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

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

using Names = std::unordered_map<const void*, std::string>;
// The subterms that use variables of quantifiers around them, with the least such variable.
using OpenTerms = std::unordered_map<const void*, Variable>;

// Readers number a quantifier's variables after those of the quantifiers around it, so the least
// one tells whether any is bound further out. Were that not so, the solver would meet an unbound
// name.
OpenTerms open_subterms(const Term& term) {
  OpenTerms open;
  for (const Term& part : subterms({term})) {
    if (part.op() == Op::Variable && part.as_variable().role == Role::Bound) {
      open.emplace(part.identity(), part.as_variable());
    }
    for (const Term& argument : part.arguments()) {
      const auto inner = open.find(argument.identity());
      if (inner == open.end()) continue;
      const Variable used = inner->second;
      if (is_quantifier(part.op()) && used >= part.arguments().front().as_variable()) continue;
      Variable& least = open.try_emplace(part.identity(), used).first->second;
      least = std::min(least, used);
    }
  }
  return open;
}

// Writes a term with a `let` for each shared subterm, so that the text is as small as the term.
// The body of a quantifier gets a printer of its own: no open subterm leaves its scope.
class Printer {
 public:
  Printer(std::string& out, const OpenTerms& open, Names& names)
      : out_(out), open_(open), names_(names) {}

  void print(const Term& term) {
    const std::size_t outer_names = names_.size();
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
    out_.append(names_.size() - outer_names, ')');
    for (const Term& part : compounds_) names_.erase(part.identity());
  }

 private:
  void count_uses(const Term& term) {
    if (term.arguments().empty() || names_.contains(term.identity())) return;
    if (++uses_[term.identity()] > 1) return;
    if (is_quantifier(term.op())) {
      share_closed_parts(term.arguments().back());
    } else {
      for (const Term& argument : term.arguments()) count_uses(argument);
    }
    compounds_.push_back(term);
  }

  // They are named outside all quantifiers, or each rule of a step would repeat all before it.
  // Rules reuse the numbers of bound variables, so this also keeps a quantifier out of the scope of
  // another with the same variable, where the name of an open subterm would mean the wrong one.
  void share_closed_parts(const Term& term) {
    if (!open_.contains(term.identity())) {
      count_uses(term);
      count_uses(term);
    } else if (searched_.insert(term.identity()).second) {
      for (const Term& argument : term.arguments()) share_closed_parts(argument);
    }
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
      Printer(out_, open_, names_).print(arguments.back());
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
  const OpenTerms& open_;
  Names& names_;  // Of the `let`s in scope.
  std::unordered_map<const void*, std::size_t> uses_;
  std::unordered_set<const void*> searched_;
  std::vector<Term> compounds_;  // Each after its arguments.
};

std::string text_of(const Term& term) {
  std::string text;
  Names names;
  Printer(text, open_subterms(term), names).print(term);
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
