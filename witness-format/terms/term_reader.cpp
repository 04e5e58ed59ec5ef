#include "witness-format/terms/term_reader.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

std::optional<Op> operator_named(std::string_view name) {
  static const auto operators = [] {
    std::map<std::string, Op, std::less<>> table;
    for (auto code = static_cast<int>(Op::Add); code <= static_cast<int>(Op::Forall); ++code) {
      table.emplace(symbol_of(static_cast<Op>(code)), static_cast<Op>(code));
    }
    return table;
  }();
  const auto found = operators.find(name);
  return found == operators.end() ? std::nullopt : std::optional(found->second);
}

Term pairwise_distinct(std::size_t offset, const std::vector<Term>& arguments) {
  std::vector<Term> pairs;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    for (std::size_t j = i + 1; j < arguments.size(); ++j) {
      pairs.push_back(apply_at(offset, Op::Distinct, {arguments[i], arguments[j]}));
    }
  }
  return apply_at(offset, Op::And, std::move(pairs));
}

// An operator on any number of arguments, as SMT-LIB unfolds it.
Term unfold(std::size_t offset, Op op, std::vector<Term> arguments) {
  if (op == Op::Add && arguments.size() == 2 && arguments[0].op() == Op::Numeral &&
      arguments[0].value() == 0) {
    return arguments[1];  // The converter from T2 starts every sum with 0.
  }
  if (arguments.size() <= 2) return apply_at(offset, op, std::move(arguments));
  if (op == Op::Distinct) return pairwise_distinct(offset, arguments);
  if (op == Op::Eq || op == Op::Lt || op == Op::Le || op == Op::Gt || op == Op::Ge) {
    std::vector<Term> links;
    for (std::size_t i = 1; i < arguments.size(); ++i) {
      links.push_back(apply_at(offset, op, {arguments[i - 1], arguments[i]}));
    }
    return apply_at(offset, Op::And, std::move(links));
  }
  if (op == Op::Implies) {
    const Term conclusion = arguments.back();
    arguments.pop_back();
    return apply_at(offset, op, {apply_at(offset, Op::And, std::move(arguments)), conclusion});
  }
  if (op != Op::Div && op != Op::Xor) return apply_at(offset, op, std::move(arguments));
  Term result = arguments[0];
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    result = apply_at(offset, op, {result, arguments[i]});
  }
  return result;
}

// The n of (_ divisible n).
Term divisor_in(Sexpr indexed) {
  const std::vector<Sexpr> parts = indexed.items(3, "(_ divisible NUMERAL)");
  if (!parts[1].is("divisible")) parts[1].expected("'divisible'");
  const Integer divisor = parse_integer(parts[2].spelling()).value_or(0);
  if (divisor < 1) parts[2].expected("a positive numeral");
  return Term::numeral(divisor);
}

// The value of a term that has no variables and needs no solver, if its numerals are small.
std::optional<Integer> small_constant(const Term& term) {
  for (const Term& part : subterms({term})) {
    if (part.op() == Op::Variable) return std::nullopt;
    if (part.op() == Op::Numeral && !part.value().fits_slong_p()) return std::nullopt;
  }
  try {
    return evaluate(term, {});
  } catch (const std::domain_error&) {
    return std::nullopt;
  }
}

std::string_view new_name(Sexpr name, std::set<std::string_view>& taken) {
  if (name.is("true") || name.is("false")) name.expected("the name of a variable");
  if (!taken.insert(name.symbol()).second) name.fail(cited(name.symbol()) + " is bound twice");
  return name.symbol();
}

}  // namespace

bool is_reserved(std::string_view name) {
  return operator_named(name) || name == "true" || name == "false" || name == "let";
}

Sort read_sort(Sexpr sort) {
  if (!sort.is("Int") && !sort.is("Bool")) sort.expected("the sort Int or Bool");
  return sort.is("Int") ? Sort::Int : Sort::Bool;
}

bool TermReader::is_bound(std::string_view name) const {
  const auto found = scope_.find(name);
  return found != scope_.end() && !found->second.empty();
}

Term TermReader::read(Sexpr expression, Sort sort) {
  if (nesting_ == 0) expanded_size_ = 0;
  Term result = term(expression, sort);
  if (result.sort() != sort) expression.expected(sort == Sort::Int ? "an integer" : "a formula");
  return result;
}

void TermReader::count_expanded(std::size_t count, Sexpr place) {
  if (dialect_ == Dialect::Translation) return;
  expanded_size_ += count;
  check_limit(expanded_size_, limits::let_expansion,
              "the size of this term with each `let` expanded", place.offset());
}

Term TermReader::term(Sexpr expression, Sort hint) {
  if (!expression.is_list()) return atom(expression, hint);
  check_limit(++nesting_, limits::nesting, "the nesting of this term", expression.offset());
  const bool is_let = dialect_ != Dialect::Witness && expression.head() == "let";
  Term result = is_let ? let(expression, hint) : application(expression, hint);
  --nesting_;
  return result;
}

Term TermReader::atom(Sexpr expression, Sort hint) {
  if (!expression.is_symbol()) {
    std::optional<Integer> value = parse_integer(expression.spelling());
    if (!value) expression.expected("an integer numeral or a name");
    count_expanded(1, expression);
    return Term::numeral(std::move(*value));
  }
  const std::string_view name = expression.symbol();
  if (name == "true" || name == "false") return Term::boolean(name == "true");
  const auto found = scope_.find(name);
  if (found == scope_.end() || found->second.empty()) {
    count_expanded(1, expression);
    return unbound_(expression, hint);
  }
  count_expanded(found->second.back().size, expression);
  return found->second.back().value;
}

Term TermReader::application(Sexpr expression, Sort hint) {
  const std::optional<Op> op = operator_named(expression.head());
  count_expanded(1, expression);
  const bool is_power = expression.head() == "**" || expression.head() == "^";
  if (is_power && dialect_ == Dialect::System) return power(expression);
  if (!op) {
    const std::vector<Sexpr> parts = expression.items();
    if (dialect_ == Dialect::Witness || parts.size() != 2 || parts[0].head() != "_") {
      expression.expected("an operator of integer arithmetic or logic");
    }
    const Term remainder =
        apply_at(expression.offset(), Op::Mod, {read(parts[1], Sort::Int), divisor_in(parts[0])});
    return apply_at(expression.offset(), Op::Eq, {remainder, Term::numeral(0)});
  }
  if (is_quantifier(*op)) return quantifier(*op, expression);
  if (op == Op::And || op == Op::Or) {
    return apply_at(expression.offset(), *op, junction_parts(expression));
  }
  const std::vector<Sexpr> items = expression.items();
  std::vector<Term> arguments = operands(*op, items, hint);
  if (op == Op::Div || op == Op::Mod) check_divisors(items, arguments);
  if (op == Op::Distinct && arguments.size() > 2) {
    expression.count_symbols(2 * arguments.size() * (arguments.size() - 1));  // Four for a pair.
  }
  return unfold(expression.offset(), *op, std::move(arguments));
}

Term TermReader::power(Sexpr expression) {
  const std::vector<Sexpr> parts = expression.items(3, "(** BASE EXPONENT)");
  const std::size_t size_before = expanded_size_;
  const Term base = read(parts[1], Sort::Int);
  const std::size_t base_size = expanded_size_ - size_before;
  const Term exponent = read(parts[2], Sort::Int);
  check_limit(expanded_size_ - size_before - base_size, limits::factors,
              "the size of this exponent", parts[2].offset());
  const std::optional<Integer> value =
      exponent.op() == Op::Numeral ? exponent.value() : small_constant(exponent);
  if (!value || *value < 0) parts[2].expected("a constant that is not negative as the exponent");
  const std::size_t count = value->fits_uint_p() ? value->get_ui() : limits::exponent + 1;
  check_limit(count, limits::exponent, "this exponent", parts[2].offset());
  expression.count_symbols(count);
  count_expanded(count * base_size, expression);
  if (count > 0) return apply_at(expression.offset(), Op::Mul, std::vector(count, base));
  if (base.arguments().empty()) return Term::numeral(1);
  // The base stays, because it may divide by zero.
  const Term zero = apply_at(expression.offset(), Op::Mul, {Term::numeral(0), base});
  return apply_at(expression.offset(), Op::Add, {Term::numeral(1), zero});
}

// Converters nest `and` as deep as it has parts, so this must not recurse.
std::vector<Term> TermReader::junction_parts(Sexpr expression) {
  std::vector<Term> parts;
  std::vector<Sexpr> pending{expression};
  while (!pending.empty()) {
    const Sexpr next = pending.back();
    pending.pop_back();
    if (next.head() == expression.head()) {
      const std::vector<Sexpr> items = next.items();
      pending.insert(pending.end(), items.rbegin(), items.rend() - 1);
    } else {
      parts.push_back(read(next, Sort::Bool));
    }
  }
  return parts;
}

std::vector<Term> TermReader::operands(Op op, const std::vector<Sexpr>& items, Sort hint) {
  std::vector<Term> arguments(items.size() - 1);
  if (op != Op::Eq && op != Op::Distinct && op != Op::Ite) {
    const bool logical = op == Op::Not || op == Op::Implies || op == Op::Xor;
    for (std::size_t i = 1; i < items.size(); ++i) {
      arguments[i - 1] = read(items[i], logical ? Sort::Bool : Sort::Int);
    }
    return arguments;
  }
  // An unbound name takes the sort of the terms beside it, so those come first.
  Sort sort = op == Op::Ite ? hint : Sort::Int;
  std::vector<std::size_t> postponed;
  for (std::size_t i = 1; i < items.size(); ++i) {
    if (op == Op::Ite && i == 1) {
      arguments[0] = read(items[1], Sort::Bool);
    } else if (items[i].is_symbol() && !is_bound(items[i].symbol()) &&
               !is_reserved(items[i].symbol())) {
      postponed.push_back(i);
    } else {
      arguments[i - 1] = term(items[i], sort);
      sort = arguments[i - 1].sort();
    }
  }
  for (const std::size_t i : postponed) arguments[i - 1] = term(items[i], sort);
  return arguments;
}

void TermReader::check_divisors(const std::vector<Sexpr>& items,
                                const std::vector<Term>& arguments) const {
  for (std::size_t i = 1; dialect_ == Dialect::Witness && i < arguments.size(); ++i) {
    if (arguments[i].op() != Op::Numeral || arguments[i].value() == 0) {
      items[i + 1].expected("a non-zero numeral as the divisor");
    }
  }
}

// A `let` that is the body of another does not recurse, since to_ari writes long rows of them.
Term TermReader::let(Sexpr expression, Sort hint) {
  std::vector<std::string_view> names;
  while (expression.head() == "let") {
    const std::vector<Sexpr> parts = expression.items(3, "(let ((NAME TERM) ...) TERM)");
    std::set<std::string_view> taken;
    std::vector<std::pair<std::string_view, Binding>> bindings;
    for (const Sexpr binding : parts[1].items()) {
      const std::vector<Sexpr> pair = binding.items(2, "(NAME TERM)");
      const std::size_t outer_size = std::exchange(expanded_size_, 0);
      const Term value = term(pair[1], Sort::Int);
      const std::size_t size = std::max<std::size_t>(std::exchange(expanded_size_, outer_size), 1);
      bindings.emplace_back(new_name(pair[0], taken), Binding{value, size});
    }
    for (const auto& [name, binding] : bindings) {
      scope_[name].push_back(binding);
      names.push_back(name);
    }
    expression = parts[2];
  }
  Term body = term(expression, hint);
  for (const std::string_view name : names) scope_[name].pop_back();
  return body;
}

Term TermReader::quantifier(Op op, Sexpr expression) {
  if (dialect_ == Dialect::Witness) expression.expected("a term without quantifiers");
  const std::vector<Sexpr> parts = expression.items(3, "(QUANTIFIER ((NAME SORT) ...) FORMULA)");
  std::set<std::string_view> names;
  std::vector<Term> arguments;
  for (const Sexpr declaration : parts[1].items()) {
    const std::vector<Sexpr> pair = declaration.items(2, "(NAME SORT)");
    arguments.push_back(Term::variable({Role::Bound, bound_variables_++}, read_sort(pair[1])));
    bind(new_name(pair[0], names), arguments.back());
  }
  arguments.push_back(read(parts[2], Sort::Bool));
  for (const std::string_view name : names) scope_[name].pop_back();
  return names.empty() ? arguments.back() : apply_at(expression.offset(), op, std::move(arguments));
}

Term apply_at(std::size_t offset, Op op, std::vector<Term> arguments) {
  for (const Term& argument : arguments) {
    check_limit(argument.depth() + 1, limits::nesting, "the nesting of this term", offset);
  }
  if (op == Op::Sub && arguments.size() == 1 && arguments[0].op() == Op::Numeral) {
    return Term::numeral(-arguments[0].value());
  }
  try {
    return Term::apply(op, std::move(arguments));
  } catch (const InputError& error) {
    throw TextFault(offset, error.what());
  }
}

std::optional<Integer> parse_integer(std::string_view text) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) return std::nullopt;
  return Integer(std::string(text), 10);
}

}  // namespace haltcert
