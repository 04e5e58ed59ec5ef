#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "support/text.hpp"
#include "witness-format/systems/normal_form.hpp"
#include "witness-format/systems/readers.hpp"

namespace haltcert {
namespace {

struct Definition {
  std::vector<Sexpr> names;
  std::vector<Sexpr> sorts;
  Sexpr body;
};

Definition read_definition(const std::vector<Sexpr>& items) {
  if (!items[3].is("Bool")) items[3].expected("the sort Bool");
  Definition definition{{}, {}, items[4]};
  std::set<std::string_view> names;
  for (const Sexpr parameter : items[2].items()) {
    const std::vector<Sexpr> pair = parameter.items(2, "(NAME SORT)");
    if (pair[0].is("true") || pair[0].is("false") || !names.insert(pair[0].symbol()).second) {
      pair[0].expected("a new name");
    }
    definition.names.push_back(pair[0]);
    definition.sorts.push_back(pair[1]);
  }
  return definition;
}

// We do not expand cfg_init and cfg_trans2, so the file must give them their usual meaning: the
// parameters are equal in pairs, and the last one holds.
bool is_usual(const Definition& definition, std::size_t pairs) {
  const std::vector<Sexpr>& names = definition.names;
  if (names.size() != 2 * pairs + 1 || definition.body.head() != "and") return false;
  const std::vector<Sexpr> parts = definition.body.items();
  if (parts.size() != pairs + 2 || !parts.back().is(names.back().symbol())) return false;
  for (std::size_t i = 0; i < pairs; ++i) {
    if (parts[i + 1].head() != "=") return false;
    const std::vector<Sexpr> sides = parts[i + 1].items();
    if (sides.size() != 3 || !sides[1].is(names[2 * i].symbol()) ||
        !sides[2].is(names[2 * i + 1].symbol())) {
      return false;
    }
  }
  return true;
}

Term undeclared(Sexpr name, Sort /*sort*/) {
  name.expected("an integer parameter or a bound variable");
}

// The parameters that describe one state.
struct StateParameters {
  std::string_view counter;
  std::size_t counter_position = 0;
  std::vector<std::string_view> variables;
};

class Smt2Reader {
 public:
  explicit Smt2Reader(std::string_view text) : text_(text), file_(text, symbols_) {}

  System read() {
    for (const Sexpr command : file_.items()) read_command(command);
    if (system_.locations.size() > 1 && distinct_.size() != system_.locations.size()) {
      missing("an (assert (distinct ...)) of all locations");
    }
    read_steps(read_start());
    return std::move(system_);
  }

 private:
  [[noreturn]] void missing(const std::string& what) const {
    throw TextFault(text_.size(), "expected " + what + ", found the end");
  }

  void read_command(Sexpr command) {
    static const std::set<std::string_view> harmless{"set-info", "set-logic", "set-option",
                                                     "check-sat", "exit"};
    const std::string_view head = command.head();
    if (head == "declare-sort") {
      const std::vector<Sexpr> items = command.items(3, "(declare-sort Loc 0)");
      if (!items[1].is("Loc")) items[1].expected("the sort Loc");
    } else if (head == "declare-const") {
      declare_location(command.items(3, "(declare-const NAME Loc)"));
    } else if (head == "declare-fun") {
      const std::vector<Sexpr> items = command.items(4, "(declare-fun NAME () Loc)");
      if (!items[2].items().empty()) items[2].expected("()");
      declare_location(items);
    } else if (head == "assert") {
      read_distinct(command.items(2, "(assert (distinct ...))")[1]);
    } else if (head == "define-fun") {
      const std::vector<Sexpr> items = command.items(5, "(define-fun NAME (...) Bool FORMULA)");
      if (is_reserved(items[1].symbol()) ||
          !definitions_.emplace(items[1].symbol(), read_definition(items)).second) {
        items[1].expected("a new name");
      }
    } else if (!harmless.contains(head)) {
      command.expected("declare-sort, declare-const, assert or define-fun in parentheses");
    }
  }

  void declare_location(const std::vector<Sexpr>& items) {
    if (!items.back().is("Loc")) items.back().expected("the sort Loc");
    if (!locations_.emplace(items[1].symbol(), system_.locations.size()).second) {
      items[1].fail(cited(items[1].symbol()) + " is declared twice");
    }
    system_.locations.push_back({std::string(items[1].symbol())});
  }

  void read_distinct(Sexpr formula) {
    if (formula.head() != "distinct" || !distinct_.empty()) {
      formula.expected("just one assertion, that the locations are distinct");
    }
    const std::vector<Sexpr> items = formula.items();
    for (std::size_t i = 1; i < items.size(); ++i) {
      if (!distinct_.insert(location_named(items[i])).second) items[i].expected("another location");
    }
  }

  [[nodiscard]] std::size_t location_named(Sexpr name) const {
    const auto found = locations_.find(name.symbol());
    if (found == locations_.end()) name.expected("a declared location");
    return found->second;
  }

  [[nodiscard]] const Definition& defined(const std::string& name) const {
    const auto found = definitions_.find(name);
    if (found == definitions_.end()) missing("a definition of " + name);
    return found->second;
  }

  [[nodiscard]] StateParameters read_state(const Definition& definition, std::size_t first,
                                           std::size_t count) const {
    StateParameters state;
    for (std::size_t i = first; i < first + count; ++i) {
      const Sexpr name = definition.names[i];
      if (definition.sorts[i].is("Int")) {
        state.variables.push_back(name.symbol());
      } else if (definition.sorts[i].is("Loc") && state.variables.size() == i - first) {
        if (locations_.contains(name.symbol())) name.expected("a name that no location has");
        state.counter = name.symbol();
        state.counter_position = i - first;
      } else {
        definition.sorts[i].expected("Int, the only sort supported for variables");
      }
    }
    if (state.variables.size() == count) definition.body.fail("expected a parameter of sort Loc");
    return state;
  }

  // In `call`, a program counter at `position` and then the location that it equals.
  [[nodiscard]] std::size_t read_location(const std::vector<Sexpr>& call, std::size_t position,
                                          const StateParameters& state) const {
    if (!call[position].is(state.counter)) call[position].expected(cited(state.counter));
    return location_named(call[position + 1]);
  }

  [[nodiscard]] std::vector<Sexpr> read_call(Sexpr call, const std::string& name, std::size_t pairs,
                                             const char* form) const {
    if (call.head() == "cfg_trans3") call.fail("procedure calls (cfg_trans3) are not supported");
    if (call.head() != name) call.expected(form);
    if (!is_usual(defined(name), pairs)) defined(name).body.expected("the usual body of " + name);
    return call.items(2 * pairs + 2, form);
  }

  StateParameters read_start() {
    const Definition& init = defined("init_main");
    StateParameters state = read_state(init, 0, init.names.size());
    const std::vector<Sexpr> call =
        read_call(init.body, "cfg_init", 1, "(cfg_init PC LOCATION FORMULA)");
    system_.start = read_location(call, 1, state);
    TermReader terms(Dialect::System, undeclared);
    for (std::size_t i = 0; i < state.variables.size(); ++i) {
      terms.bind(state.variables[i], Term::current(i));
    }
    set_initial(system_, terms.read(call[3], Sort::Bool), {}, call[3].offset());
    for (Location& location : system_.locations) location.arity = state.variables.size();
    return state;
  }

  static std::vector<Sexpr> disjuncts_of(Sexpr formula) {
    std::vector<Sexpr> disjuncts;
    std::vector<Sexpr> pending{formula};
    while (!pending.empty()) {
      const Sexpr next = pending.back();
      pending.pop_back();
      if (next.head() == "or") {
        const std::vector<Sexpr> items = next.items();
        pending.insert(pending.end(), items.rbegin(), items.rend() - 1);
      } else if (!next.is("false")) {
        disjuncts.push_back(next);
      }
    }
    return disjuncts;
  }

  void read_steps(const StateParameters& initial) {
    const Definition& next = defined("next_main");
    const std::size_t arity = initial.variables.size();
    const std::string mismatch = "expected next_main to take the parameters of init_main twice";
    if (next.names.size() != 2 * (arity + 1)) next.body.fail(mismatch);
    const StateParameters before = read_state(next, 0, arity + 1);
    const StateParameters after = read_state(next, arity + 1, arity + 1);
    if (before.counter_position != initial.counter_position ||
        after.counter_position != initial.counter_position) {
      next.body.fail(mismatch);
    }
    TermReader terms(Dialect::System, undeclared);
    Rule rule{0, 0, std::vector(arity, Sort::Int)};
    for (std::size_t i = 0; i < arity; ++i) {
      rule.updates.push_back(Term::local(i));
      terms.bind(before.variables[i], Term::current(i));
      terms.bind(after.variables[i], rule.updates[i]);
      offer_name(system_, i, before.variables[i]);
    }
    const std::vector<Sexpr> steps = disjuncts_of(next.body);
    next.body.count_symbols(steps.size() * arity);  // Each rule has all the updates.
    LineCounter lines(text_);
    for (const Sexpr step : steps) {
      const std::vector<Sexpr> call =
          read_call(step, "cfg_trans2", 2, "(cfg_trans2 PC LOCATION PC LOCATION FORMULA)");
      rule.from = read_location(call, 1, before);
      rule.to = read_location(call, 3, after);
      rule.guard = terms.read(call[5], Sort::Bool);
      rule.line = lines.line_at(step.offset());
      system_.rules.push_back(normal_form(rule, step.offset()));
    }
  }

  std::string_view text_;
  std::size_t symbols_ = 0;
  SexprFile file_;
  System system_;
  std::unordered_map<std::string_view, std::size_t> locations_;
  std::set<std::size_t> distinct_;
  std::map<std::string_view, Definition> definitions_;
};

}  // namespace

System read_smt2(std::string_view text) {
  return Smt2Reader(text).read();
}

}  // namespace haltcert
