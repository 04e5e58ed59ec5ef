#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "witness-format/systems/load.hpp"
#include "witness-format/systems/readers.hpp"

namespace haltcert {
namespace {

// The subterms that are used twice and can be named outside all quantifiers of the roots, each
// after its own arguments. The smallest are cheaper to repeat than to name.
std::vector<Term> shared_subterms(const std::vector<Term>& roots) {
  std::vector<Term> order = subterms(roots);
  std::unordered_map<const void*, std::size_t> uses;
  std::set<Variable> quantified;
  for (const Term& root : roots) ++uses[root.identity()];
  for (const Term& term : order) {
    for (const Term& argument : term.arguments()) {
      ++uses[argument.identity()];
      if (is_quantifier(term.op()) && &argument != &term.arguments().back()) {
        quantified.insert(argument.as_variable());
      }
    }
  }
  std::unordered_map<const void*, std::set<Variable>> captured;
  for (const Term& term : order) {
    std::set<Variable>& own = captured[term.identity()];
    if (term.op() == Op::Variable && quantified.contains(term.as_variable())) {
      own.insert(term.as_variable());
    }
    for (const Term& argument : term.arguments()) {
      const std::set<Variable>& inner = captured.at(argument.identity());
      own.insert(inner.begin(), inner.end());
    }
    for (std::size_t i = 0; is_quantifier(term.op()) && i + 1 < term.arguments().size(); ++i) {
      own.erase(term.arguments()[i].as_variable());
    }
  }
  std::erase_if(order, [&](const Term& term) {
    const bool small = term.depth() <= 1 && term.arguments().size() <= 3;
    return small || uses.at(term.identity()) < 2 || !captured.at(term.identity()).empty();
  });
  return order;
}

class AriWriter {
 public:
  explicit AriWriter(const System& system) : system_(system) {
    std::vector<std::string> wanted = system.variables;
    for (const Location& location : system.locations) {
      wanted.resize(std::max(wanted.size(), location.arity));
      taken_.insert(location.name);
    }
    names_ = fit_names(wanted);
    for (const std::string& name : names_) {
      if (!taken_.insert(name).second) names_like_locations_.push_back(name);
    }
  }

  std::string write() {
    out_ = "(format LCTRS)\n(theory Ints)\n";
    for (const Location& location : system_.locations) write_location(location);
    write_entry();
    for (const Rule& rule : system_.rules) write_rule(rule);
    return std::move(out_);
  }

 private:
  [[nodiscard]] std::string unused_name(const std::string& stem, std::size_t index) const {
    std::string name = stem + std::to_string(index);
    while (taken_.contains(name)) name += '_';
    return name;
  }

  [[nodiscard]] std::string name_of(Variable variable) const {
    if (variable.role == Role::Current) return as_symbol(names_.at(variable.index));
    return unused_name(variable.role == Role::Local ? "any." : "bound.", variable.index);
  }

  void write_term(const Term& term) {
    const std::vector<Term>& arguments = term.arguments();
    if (const auto named = lets_.find(term.identity()); named != lets_.end()) {
      out_ += named->second;
    } else if (arguments.empty()) {
      out_ += to_text(term, [&](Variable variable) { return name_of(variable); });
    } else if (is_quantifier(term.op())) {
      out_ += "(" + symbol_of(term.op()) + " (";
      for (std::size_t i = 0; i + 1 < arguments.size(); ++i) {
        out_ += declaration(name_of(arguments[i].as_variable()), arguments[i].sort());
      }
      out_ += ") ";
      write_with_lets(arguments.back());
      out_ += ')';
    } else {
      out_ += "(" + symbol_of(term.op());
      write_arguments(arguments);
    }
  }

  void write_arguments(const std::vector<Term>& arguments) {
    for (const Term& argument : arguments) {
      out_ += ' ';
      write_term(argument);
    }
    out_ += ')';
  }

  void write_with_lets(const Term& term) {
    std::vector<Term> shared = shared_subterms({term});
    std::erase_if(shared, [&](const Term& part) { return lets_.contains(part.identity()); });
    for (const Term& part : shared) {
      const std::string name = unused_name("let.", lets_.size());
      out_ += "(let ((" + name + " ";
      write_term(part);
      out_ += ")) ";
      lets_.emplace(part.identity(), name);
    }
    write_term(term);
    out_.append(shared.size(), ')');
    for (const Term& part : shared) lets_.erase(part.identity());
  }

  void write_formula(const std::string& keyword, const Term& formula) {
    if (formula.is_true()) return;
    out_ += " " + keyword + " ";
    write_with_lets(formula);
  }

  static std::string declaration(const std::string& name, Sort sort) {
    return "(" + name + (sort == Sort::Int ? " Int)" : " Bool)");
  }

  // Declares the variables that a reader could take for something else.
  void write_sorts(const std::vector<Sort>& locals) {
    std::string declarations;
    for (const std::string& name : names_like_locations_) {
      declarations += declaration(as_symbol(name), Sort::Int);
    }
    for (std::size_t i = 0; i < locals.size(); ++i) {
      if (locals[i] == Sort::Bool) {
        declarations += declaration(name_of({Role::Local, i}), locals[i]);
      }
    }
    if (!declarations.empty()) out_ += " :var (" + declarations + ")";
  }

  void write_names(std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) out_ += " " + as_symbol(names_[i]);
  }

  void write_location(const Location& location) {
    out_ += "(fun " + as_symbol(location.name) + (location.arity > 0 ? " (->" : "");
    for (std::size_t i = 0; i <= location.arity; ++i) out_ += " Int";
    if (location.arity > 0) out_ += ')';
    if (location.line != 0) out_ += " :line " + std::to_string(location.line);
    out_ += ")\n";
  }

  void write_entry() {
    std::size_t named_by_rules = 0;
    for (const Rule& rule : system_.rules) {
      named_by_rules = std::max(named_by_rules, system_.locations[rule.from].arity);
    }
    out_ += "(entrypoint " + as_symbol(system_.locations.at(system_.start).name);
    if (named_by_rules < names_.size() || !system_.initial.is_true()) {
      out_ += " :names (";
      write_names(names_.size());
      out_ += " )";
      write_formula(":initial", system_.initial);
      write_sorts(system_.initial_locals);
    }
    out_ += ")\n";
  }

  // No `let` spans several arguments, so updates that share subterms move into the guard, from
  // where the reader takes them back.
  static Rule with_updates_in_guard(Rule rule) {
    std::vector<Term> conditions{rule.guard};
    for (Term& update : rule.updates) {
      if (update.arguments().empty()) continue;
      const Term result = Term::local(rule.locals.size());
      rule.locals.push_back(Sort::Int);
      conditions.push_back(Term::apply(Op::Eq, {result, update}));
      update = result;
    }
    rule.guard = conjunction(std::move(conditions));
    return rule;
  }

  void write_rule(Rule rule) {
    if (!shared_subterms(rule.updates).empty()) rule = with_updates_in_guard(std::move(rule));
    const Location& from = system_.locations[rule.from];
    out_ += "(rule (" + as_symbol(from.name);
    write_names(from.arity);
    out_ += ") (" + as_symbol(system_.locations[rule.to].name);
    write_arguments(rule.updates);
    write_formula(":guard", rule.guard);
    write_formula(":exact", rule.exact);
    write_sorts(rule.locals);
    out_ += " :line " + std::to_string(rule.line) + ")\n";
  }

  const System& system_;
  std::vector<std::string> names_;
  std::vector<std::string> names_like_locations_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<const void*, std::string> lets_;
  std::string out_;
};

}  // namespace

std::string to_ari(const System& system) {
  return AriWriter(system).write();
}

}  // namespace haltcert
