#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>

#include "support/text.hpp"
#include "witness-format/systems/normal_form.hpp"
#include "witness-format/systems/readers.hpp"

namespace haltcert {
namespace {

using Attributes = std::multimap<std::string_view, Sexpr>;  // Only :var may be repeated.

// The items of a command: first those of its `form`, then pairs of a keyword and its value.
std::pair<std::vector<Sexpr>, Attributes> split_command(Sexpr command, std::size_t count,
                                                        const char* form,
                                                        const std::vector<std::string>& keywords) {
  std::vector<Sexpr> items = command.items();
  if (items.size() < count) command.expected(form);
  Attributes attributes;
  for (std::size_t i = count; i < items.size(); i += 2) {
    const std::string_view keyword = items[i].spelling();
    if (std::find(keywords.begin(), keywords.end(), keyword) == keywords.end()) {
      std::string choices;
      for (const std::string& choice : keywords) choices += choice + " or ";
      items[i].expected(choices + "')'");
    }
    if (i + 1 == items.size()) items[i].fail("expected a value after " + cited(keyword));
    if (keyword != ":var" && attributes.contains(keyword)) {
      items[i].fail(cited(keyword) + " is given twice");
    }
    attributes.emplace(keyword, items[i + 1]);
    while (keyword == ":var" && i + 2 < items.size() && items[i + 2].is_list()) {
      attributes.emplace(keyword, items[++i + 1]);
    }
  }
  return {std::move(items), std::move(attributes)};
}

std::size_t line_attribute(const Attributes& attributes, std::size_t otherwise) {
  if (!attributes.contains(":line")) return otherwise;
  const std::optional<Integer> line = parse_integer(attributes.find(":line")->second.spelling());
  if (!line || !line->fits_uint_p()) attributes.find(":line")->second.expected("a line number");
  return line->get_ui();
}

class AriReader {
 public:
  AriReader(std::string_view text, Dialect dialect) : text_(text), dialect_(dialect) {}

  System read() {
    std::size_t symbols = 0;
    const SexprFile file(text_, symbols);
    std::vector<Sexpr> entries;
    std::vector<Sexpr> rules;
    for (const Sexpr command : file.items()) {
      if (command.head() == "rule") {
        rules.push_back(command);
      } else if (command.head() == "entrypoint") {
        entries.push_back(command);
      } else {
        read_declaration(command);
      }
    }
    if (entries.empty()) throw TextFault(text_.size(), "expected (entrypoint NAME), found the end");
    if (entries.size() > 1) entries[1].fail("expected one entry point, found a second");
    read_entry(entries[0]);
    LineCounter lines(text_);
    for (const Sexpr rule : rules) read_rule(rule, lines.line_at(rule.offset()));
    return std::move(system_);
  }

 private:
  // The variables of one rule. A name that is met for the first time is a local.
  class Scope {
   public:
    explicit Scope(const AriReader& reader)
        : terms(reader.dialect_, [this](Sexpr name, Sort sort) { return declare(name, sort); }),
          reader_(reader) {}

    // Refuses what is more likely a slip than a variable, such as -x.
    void check_name(Sexpr name) const {
      const std::string_view text = name.symbol();
      const bool sign = name.spelling().find_first_of("+-*<=>") == 0;
      if (sign || text == "true" || text == "false") name.expected("a variable or a numeral");
      const auto location = reader_.locations_.find(text);
      if (location != reader_.locations_.end() &&
          reader_.system_.locations[location->second].arity == 0) {
        name.fail("expected a variable, found the location " + cited(text));
      }
    }

    Term declare(Sexpr name, Sort sort) {
      const auto declared = sorts.find(name.symbol());
      if (declared == sorts.end()) check_name(name);
      locals.push_back(declared == sorts.end() ? sort : declared->second);
      Term local = Term::local(locals.size() - 1, locals.back());
      terms.bind(name.symbol(), local);
      return local;
    }

    Term formula(const Attributes& attributes, std::string_view keyword) {
      return attributes.contains(keyword) ? terms.read(attributes.find(keyword)->second, Sort::Bool)
                                          : Term();
    }

    TermReader terms;
    std::vector<Sort> locals;
    std::unordered_map<std::string_view, Sort> sorts;  // From :var.

   private:
    const AriReader& reader_;
  };

  void read_declaration(Sexpr command) {
    const std::string_view head = command.head();
    if (head == "format") {
      const Sexpr format = split_command(command, 2, "(format LCTRS)", {":smtlib"}).first[1];
      if (!format.is("LCTRS")) format.expected("the format LCTRS");
    } else if (head == "theory") {
      const Sexpr theory = command.items(2, "(theory Ints)")[1];
      if (!theory.is("Ints")) theory.expected("the theory Ints");
    } else if (head == "fun") {
      read_location(command);
    } else if (head != "meta-info" && head != "sort") {
      command.expected("format, theory, fun, entrypoint or rule in parentheses");
    }
  }

  void read_location(Sexpr command) {
    const auto [items, attributes] = split_command(command, 3, "(fun NAME SORT)", {":line"});
    Location location{std::string(items[1].symbol()), 0, line_attribute(attributes, 0)};
    if (!items[2].is_symbol()) {
      const std::vector<Sexpr> sorts = items[2].items();
      if (items[2].head() != "->" || sorts.size() < 2) items[2].expected("(-> Int ... Int)");
      location.arity = sorts.size() - 2;
      for (std::size_t i = 1; i <= location.arity; ++i) {
        if (!sorts[i].is("Int")) sorts[i].expected("Int, the only sort supported for arguments");
      }
    }
    if (!locations_.emplace(items[1].symbol(), system_.locations.size()).second) {
      items[1].fail(cited(location.name) + " is declared twice");
    }
    system_.locations.push_back(std::move(location));
  }

  [[nodiscard]] std::size_t location_named(Sexpr name) const {
    const auto found = locations_.find(name.symbol());
    if (found == locations_.end()) name.expected("a location declared by (fun ...)");
    return found->second;
  }

  // The location and the arguments of one side of a rule.
  [[nodiscard]] std::pair<std::size_t, std::vector<Sexpr>> read_side(Sexpr side) const {
    std::vector<Sexpr> items = side.is_list() ? side.items() : std::vector{side};
    if (items.empty()) side.expected("a location");
    const std::size_t index = location_named(items[0]);
    items.erase(items.begin());
    const Location& location = system_.locations[index];
    if (items.size() != location.arity) {
      side.fail("expected " + std::to_string(location.arity) + " argument(s) for " +
                cited(location.name) + ", found " + std::to_string(items.size()));
    }
    return {index, std::move(items)};
  }

  // Each :var has one (NAME SORT), or a list of them.
  static void read_sorts(const Attributes& attributes, Scope& scope) {
    for (const auto& [keyword, value] : attributes) {
      if (keyword != ":var") continue;
      for (const Sexpr declaration : value.head().empty() ? value.items() : std::vector{value}) {
        const std::vector<Sexpr> pair = declaration.items(2, "(NAME SORT)");
        if (!scope.sorts.emplace(pair[0].symbol(), read_sort(pair[1])).second) {
          pair[0].fail(cited(pair[0].symbol()) + " is declared twice");
        }
      }
    }
  }

  void read_entry(Sexpr command) {
    const auto [items, attributes] =
        split_command(command, 2, "(entrypoint NAME)", {":names", ":initial", ":var"});
    system_.start = location_named(items[1]);
    Scope scope(*this);
    read_sorts(attributes, scope);
    if (attributes.contains(":names")) {
      const std::vector<Sexpr> names = attributes.find(":names")->second.items();
      for (std::size_t i = 0; i < names.size(); ++i) {
        if (scope.terms.is_bound(names[i].symbol())) names[i].expected("a new name");
        offer_name(system_, i, names[i].symbol());
        if (i < system_.locations[system_.start].arity) {
          scope.terms.bind(names[i].symbol(), current(i));
        }
      }
    }
    const Term initial = scope.formula(attributes, ":initial");
    set_initial(system_, initial, scope.locals, command.offset());
  }

  const Term& current(std::size_t position) {
    while (currents_.size() <= position) currents_.push_back(Term::current(currents_.size()));
    return currents_[position];
  }

  // Binds the variables on the left. A repeated one, or any other term, gives an equality.
  std::vector<Term> match(const std::vector<Sexpr>& patterns, Scope& scope) {
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      const Sexpr pattern = patterns[i];
      if (!pattern.is_symbol() || scope.terms.is_bound(pattern.symbol())) {
        others.push_back(i);
        continue;
      }
      const auto declared = scope.sorts.find(pattern.symbol());
      if (declared == scope.sorts.end()) {
        scope.check_name(pattern);
      } else if (declared->second != Sort::Int) {
        pattern.expected("an integer");
      }
      scope.terms.bind(pattern.symbol(), current(i));
      offer_name(system_, i, pattern.symbol());
    }
    std::vector<Term> equalities;
    equalities.reserve(others.size());
    for (const std::size_t i : others) {
      const Term value = scope.terms.read(patterns[i], Sort::Int);
      equalities.push_back(Term::apply(Op::Eq, {current(i), value}));
    }
    return equalities;
  }

  void read_rule(Sexpr command, std::size_t line) {
    const auto [items, attributes] =
        split_command(command, 3, "(rule LEFT RIGHT)", {":guard", ":var", ":exact", ":line"});
    const auto [from, patterns] = read_side(items[1]);
    const auto [to, updates] = read_side(items[2]);
    Scope scope(*this);
    read_sorts(attributes, scope);
    std::vector<Term> conditions = match(patterns, scope);
    Rule rule{from, to};
    for (const Sexpr update : updates) rule.updates.push_back(scope.terms.read(update, Sort::Int));
    conditions.push_back(scope.formula(attributes, ":guard"));
    rule.guard = conjunction(std::move(conditions));
    rule.exact = scope.formula(attributes, ":exact");
    rule.locals = scope.locals;
    rule.line = line_attribute(attributes, line);
    system_.rules.push_back(normal_form(std::move(rule), command.offset()));
  }

  std::string_view text_;
  Dialect dialect_;
  System system_;
  std::unordered_map<std::string_view, std::size_t> locations_;
  std::vector<Term> currents_;
};

}  // namespace

System read_ari(std::string_view text, Dialect dialect) {
  return AriReader(text, dialect).read();
}

}  // namespace haltcert
