#include "prover/report/notation.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>

namespace haltcert::explain {
namespace {

constexpr std::size_t longest_formula = 100'000;
constexpr std::size_t most_cases = 16;

// How tightly an expression holds together, loosest first.
enum class Binding : std::uint8_t { Loose, Connective, Comparison, Sum, Product, Prefix, Atom };

bool is_negation(const Term& term) {
  return term.op() == Op::Sub && term.arguments().size() == 1;
}

// The value of 5, -5 or (- 5).
std::optional<Integer> constant_of(const Term& term) {
  if (term.op() == Op::Numeral) return term.value();
  if (is_negation(term) && term.arguments()[0].op() == Op::Numeral) {
    return Integer(-term.arguments()[0].value());
  }
  return std::nullopt;
}

// For a term with a leading minus sign, the term without it.
std::optional<Term> without_minus(const Term& term) {
  if (const auto value = constant_of(term)) {
    return *value < 0 ? std::optional(Term::numeral(-*value)) : std::nullopt;
  }
  if (is_negation(term)) return term.arguments()[0];
  if (term.op() != Op::Mul || term.arguments().size() < 2) return std::nullopt;
  std::vector<Term> factors = term.arguments();
  const auto coefficient = constant_of(factors[0]);
  if (!coefficient || *coefficient >= 0) return std::nullopt;
  factors[0] = Term::numeral(-*coefficient);
  if (*coefficient == -1) factors.erase(factors.begin());
  return factors.size() == 1 ? factors[0] : Term::apply(Op::Mul, factors);
}

std::optional<Op> opposite_comparison(Op op) {
  switch (op) {
    case Op::Eq:
      return Op::Distinct;
    case Op::Distinct:
      return Op::Eq;
    case Op::Lt:
      return Op::Ge;
    case Op::Le:
      return Op::Gt;
    case Op::Gt:
      return Op::Le;
    case Op::Ge:
      return Op::Lt;
    default:
      return std::nullopt;
  }
}

struct Infix {
  std::string_view symbol;
  Binding binding;
  Binding operands;
};

// Operands get brackets wherever a reader might hesitate, as in a || (b && c).
Infix infix_of(Op op) {
  switch (op) {
    case Op::Mul:
      return {" * ", Binding::Product, Binding::Prefix};
    case Op::Div:
      return {" div ", Binding::Product, Binding::Prefix};
    case Op::Mod:
      return {" mod ", Binding::Product, Binding::Prefix};
    case Op::Eq:
      return {" == ", Binding::Comparison, Binding::Sum};
    case Op::Distinct:
      return {" != ", Binding::Comparison, Binding::Sum};
    case Op::Lt:
      return {" < ", Binding::Comparison, Binding::Sum};
    case Op::Le:
      return {" <= ", Binding::Comparison, Binding::Sum};
    case Op::Gt:
      return {" > ", Binding::Comparison, Binding::Sum};
    case Op::Ge:
      return {" >= ", Binding::Comparison, Binding::Sum};
    case Op::And:
      return {" && ", Binding::Connective, Binding::Comparison};
    case Op::Or:
      return {" || ", Binding::Connective, Binding::Comparison};
    case Op::Xor:
      return {" xor ", Binding::Connective, Binding::Comparison};
    case Op::Implies:
      return {" ==> ", Binding::Connective, Binding::Comparison};
    case Op::Add:
    case Op::Sub:
      return {"", Binding::Sum, Binding::Product};
    case Op::Ite:
    case Op::Exists:
    case Op::Forall:
      return {"", Binding::Loose, Binding::Loose};
    default:
      return {"", Binding::Atom, Binding::Atom};
  }
}

class InfixPrinter {
 public:
  InfixPrinter(const std::vector<std::string>& variables, const std::string& counter)
      : variables_(variables), counter_(counter) {}

  std::string text_of(const Term& term) {
    print(term, Binding::Loose);
    if (out_.size() > longest_formula) out_ += " ...";
    return std::move(out_);
  }

 private:
  void print(const Term& term, Binding needed) {
    if (out_.size() > longest_formula) return;
    if (const auto magnitude = without_minus(term)) {
      const bool product = magnitude->op() == Op::Mul;
      bracket((product ? Binding::Product : Binding::Prefix) < needed, [&] {
        out_ += '-';
        print(*magnitude, product ? Binding::Product : Binding::Atom);
      });
    } else if (const auto value = constant_of(term)) {
      out_ += value->get_str();
    } else if (term.op() == Op::Not) {
      print_not(term.arguments()[0], needed);
    } else {
      bracket(infix_of(term.op()).binding < needed, [&] { print_bare(term); });
    }
  }

  template <typename Body>
  void bracket(bool wanted, const Body& body) {
    if (wanted) out_ += '(';
    body();
    if (wanted) out_ += ')';
  }

  void print_not(const Term& operand, Binding needed) {
    if (const auto opposite = opposite_comparison(operand.op())) {
      print(Term::apply(*opposite, operand.arguments()), needed);
    } else {
      out_ += '!';
      print(operand, Binding::Atom);
    }
  }

  void print_bare(const Term& term) {
    switch (term.op()) {
      case Op::Variable:
        out_ += name_of(term.as_variable());
        break;
      case Op::True:
        out_ += "true";
        break;
      case Op::False:
        out_ += "false";
        break;
      case Op::Abs:
        out_ += "abs";
        bracket(true, [&] { print(term.arguments()[0], Binding::Loose); });
        break;
      case Op::Add:
      case Op::Sub:
        print_sum(term);
        break;
      case Op::Ite:
        print_choice(term.arguments());
        break;
      case Op::Exists:
      case Op::Forall:
        print_quantified(term);
        break;
      default:
        print_chain(term);
    }
  }

  void print_sum(const Term& term) {
    const auto& parts = term.arguments();
    print(parts[0], Binding::Sum);
    for (std::size_t i = 1; i < parts.size(); ++i) {
      const auto magnitude = without_minus(parts[i]);
      out_ += magnitude.has_value() == (term.op() == Op::Add) ? " - " : " + ";
      print(magnitude.value_or(parts[i]), Binding::Product);
    }
  }

  void print_chain(const Term& term) {
    const Infix infix = infix_of(term.op());
    const bool associative = term.op() == Op::And || term.op() == Op::Or || term.op() == Op::Mul;
    std::string_view separator;
    for (const Term& part : term.arguments()) {
      out_ += separator;
      separator = infix.symbol;
      print(part, associative && part.op() == term.op() ? infix.binding : infix.operands);
    }
  }

  void print_choice(const std::vector<Term>& parts) {
    print(parts[0], Binding::Connective);
    out_ += " ? ";
    print(parts[1], Binding::Connective);
    out_ += " : ";
    print(parts[2], Binding::Loose);
  }

  void print_quantified(const Term& term) {
    const auto& parts = term.arguments();
    out_ += term.op() == Op::Exists ? "exists" : "forall";
    for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
      out_ += (i == 0 ? " " : ", ") + name_of(parts[i].as_variable());
    }
    out_ += ": ";
    print(parts.back(), Binding::Loose);
  }

  [[nodiscard]] std::string name_of(Variable variable) const {
    if (variable.role == Role::Current) return variable_name(variables_, variable.index);
    if (variable.role == Role::Next) return variable_name(variables_, variable.index) + "'";
    if (variable.role == Role::Bound) return "$" + std::to_string(variable.index + 1);
    if (variable.index == 0 && !counter_.empty()) return counter_;
    return "?" + std::to_string(variable.index + 1);
  }

  const std::vector<std::string>& variables_;
  const std::string& counter_;
  std::string out_;
};

struct Piece {
  Term condition;
  Term value;
};

// False if there are too many pieces.
bool collect_pieces(const Term& term, std::vector<Term> path, std::vector<Piece>& pieces) {
  if (pieces.size() == most_cases || path.size() > most_cases) return false;
  if (term.op() != Op::Ite) {
    pieces.push_back({conjunction(std::move(path)), term});
    return true;
  }
  const auto& parts = term.arguments();
  path.push_back(parts[0]);
  if (!collect_pieces(parts[1], path, pieces)) return false;
  path.back() = negation(parts[0]);
  return collect_pieces(parts[2], std::move(path), pieces);
}

}  // namespace

std::string variable_name(const std::vector<std::string>& variables, std::size_t index) {
  return index < variables.size() ? variables[index] : "#" + std::to_string(index + 1);
}

std::string to_infix(const Term& term, const std::vector<std::string>& variables,
                     const std::string& counter) {
  return InfixPrinter(variables, counter).text_of(term);
}

std::string to_cases(const Term& term, const std::vector<std::string>& variables) {
  std::vector<Piece> pieces;
  if (!collect_pieces(term, {}, pieces)) return to_infix(term, variables);
  // The most frequent value needs no conditions; among equals, the last.
  std::map<std::string, std::size_t> counts;
  std::string usual;
  for (const Piece& piece : pieces) {
    const std::string value = to_infix(piece.value, variables);
    ++counts[value];
    if (counts[value] >= counts[usual]) usual = value;
  }
  std::string text;
  for (const Piece& piece : pieces) {
    const std::string value = to_infix(piece.value, variables);
    if (value != usual) text += value + " if " + to_infix(piece.condition, variables) + "; ";
  }
  return text.empty() ? usual : text + "otherwise " + usual;
}

}  // namespace haltcert::explain
