#include "prover/export/sv-comp/c_expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace haltcert::svcomp {
namespace {

Integer power_of_two(std::size_t bits) {
  return Integer(1) << bits;
}

const char* c_symbol(Op op) {
  static const std::map<Op, const char*> symbols{
      {Op::Add, " + "}, {Op::Sub, " - "},       {Op::Mul, " * "},  {Op::Eq, " == "},
      {Op::Lt, " < "},  {Op::Le, " <= "},       {Op::Gt, " > "},   {Op::Ge, " >= "},
      {Op::Or, " || "}, {Op::Distinct, " != "}, {Op::And, " && "}, {Op::Xor, " != "}};
  return symbols.at(op);
}

class CPrinter {
 public:
  CPrinter(const std::vector<ScopedVariable>& scope, bool is_relation) : is_relation_(is_relation) {
    for (const ScopedVariable& variable : scope) scope_[variable.position] = &variable;
  }

  // With `positive` a consequence of the formula, and else a formula that implies it.
  Term approximate(const Term& formula, bool positive) {
    const std::vector<Term>& parts = formula.arguments();
    if (formula.op() == Op::Not) return negation(approximate(parts[0], !positive));
    if (formula.op() == Op::Implies) {
      return approximate(disjunction({negation(parts[0]), parts[1]}), positive);
    }
    if (formula.op() != Op::And && formula.op() != Op::Or) {
      if (free_variables(formula).empty()) return Term::boolean(evaluate(formula, {}) != 0);
      const std::optional<Integer> size = magnitude(formula);
      return size && *size < power_of_two(127) ? formula : Term::boolean(positive);
    }
    std::vector<Term> kept;
    kept.reserve(parts.size());
    for (const Term& part : parts) kept.push_back(approximate(part, positive));
    return formula.op() == Op::And ? conjunction(kept) : disjunction(kept);
  }

  std::string formula(const Term& term) {
    const std::vector<Term>& parts = term.arguments();
    switch (term.op()) {
      case Op::True:
      case Op::False:
        return term.is_true() ? "1" : "0";
      case Op::Not:
        return "!(" + formula(parts[0]) + ")";
      case Op::Implies:
        return formula(disjunction({negation(parts[0]), parts[1]}));
      case Op::Ite:
        return fmt::format("({} ? {} : {})", formula(parts[0]), formula(parts[1]),
                           formula(parts[2]));
      default:
        return parts[0].sort() == Sort::Int ? comparison(term) : connective(term);
    }
  }

 private:
  // A bound on the absolute value of each integer subterm; nothing if C cannot name some variable.
  std::optional<Integer> magnitude(const Term& term) {
    if (term.op() == Op::Numeral) return Integer(abs(term.value()));
    if (term.op() == Op::Variable) {
      const auto found = scope_.find(term.as_variable().index);
      if (found == scope_.end()) return std::nullopt;
      return power_of_two(found->second->bits - (found->second->is_signed ? 1 : 0));
    }
    Integer bound = term.op() == Op::Mul ? 1 : 0;
    for (const Term& part : term.arguments()) {
      const std::optional<Integer> size = magnitude(part);
      if (!size) return std::nullopt;
      if (term.op() == Op::Mul) {
        bound *= std::max(*size, Integer(1));
      } else if (term.sort() == Sort::Bool || term.op() == Op::Ite) {
        bound = std::max(bound, *size);
      } else {
        bound += 2 * *size;  // The remainder's spelling adds the divisor twice.
      }
    }
    return bound;
  }

  std::string connective(const Term& term) {
    std::string text;
    for (const Term& part : term.arguments()) {
      const bool is_chain = term.op() == Op::And || term.op() == Op::Or;
      const bool is_bare =
          is_chain && (part.op() == term.op() || (part.op() != Op::And && part.op() != Op::Or));
      if (!text.empty()) text += c_symbol(term.op());
      text += is_bare ? formula(part) : "(" + formula(part) + ")";
    }
    return text;
  }

  // Signed variables and constants can be compared as they are.
  bool is_plain(const Term& term) {
    if (term.op() == Op::Variable) return scope_.at(term.as_variable().index)->is_signed;
    return term.op() == Op::Numeral && abs(term.value()) < power_of_two(63);
  }

  std::string comparison(const Term& term) {
    const std::vector<Term>& sides = term.arguments();
    std::string cast;
    if (!is_plain(sides[0]) || !is_plain(sides[1])) {
      cast = magnitude(term).value_or(0) < power_of_two(63) ? "(long long)" : "(__int128)";
    }
    return number(sides[0], cast) + c_symbol(term.op()) + number(sides[1], cast);
  }

  std::string operand(const Term& term, const std::string& cast) {
    const std::string text = number(term, cast);
    const bool is_sum = term.op() == Op::Add || term.op() == Op::Sub;
    return is_sum || text.starts_with('-') ? "(" + text + ")" : text;
  }

  // The result has the type `cast`, except that a constant keeps its own.
  std::string number(const Term& term, const std::string& cast) {
    const std::vector<Term>& parts = term.arguments();
    if (free_variables(term).empty()) return constant(evaluate(term, {}));
    switch (term.op()) {
      case Op::Variable:
        return cast + name(term.as_variable());
      case Op::Abs:
        return fmt::format("({0} < 0 ? -{0} : {0})", operand(parts[0], cast));
      case Op::Ite:
        return fmt::format("{}({} ? {} : {})", cast, formula(parts[0]), number(parts[1], cast),
                           number(parts[2], cast));
      case Op::Div:
      case Op::Mod:
        return division(term, cast);
      default:
        return chain(term, cast);
    }
  }

  // C has no literals of 128 bits.
  static std::string constant(const Integer& value) {
    if (abs(value) < power_of_two(63)) return value.get_str();
    return fmt::format("((__int128){} * 4294967296 + {})", constant(value / power_of_two(32)),
                       Integer(value % power_of_two(32)).get_str());
  }

  std::string chain(const Term& term, const std::string& cast) {
    const std::vector<Term>& parts = term.arguments();
    if (term.op() == Op::Sub && parts.size() == 1) return "-" + operand(parts[0], cast);
    std::string text = term.op() == Op::Mul ? operand(parts[0], cast) : number(parts[0], cast);
    const bool starts_with_constants =
        parts.size() > 1 && free_variables(parts[0]).empty() && free_variables(parts[1]).empty();
    if (starts_with_constants) text = cast + text;
    for (std::size_t i = 1; i < parts.size(); ++i) {
      text += c_symbol(term.op()) + operand(parts[i], cast);
    }
    return text;
  }

  // C rounds towards zero, whereas our remainder is never negative.
  std::string division(const Term& term, const std::string& cast) {
    const std::string dividend = operand(term.arguments()[0], cast);
    const Integer divisor = evaluate(term.arguments()[1], {});
    std::string remainder =
        fmt::format("(({0} % {1} + {1}) % {1})", dividend, constant(abs(divisor)));
    if (term.op() == Op::Mod) return remainder;
    return fmt::format("(({} - {}) / {})", dividend, remainder, constant(divisor));
  }

  [[nodiscard]] std::string name(Variable variable) const {
    const std::string& text = scope_.at(variable.index)->name;
    return is_relation_ && variable.role == Role::Current ? "\\at(" + text + ", AnyPrev)" : text;
  }

  bool is_relation_;
  std::map<std::size_t, const ScopedVariable*> scope_;
};

}  // namespace

std::string to_c(const Term& formula, const std::vector<ScopedVariable>& scope, bool is_relation) {
  CPrinter printer(scope, is_relation);
  return printer.formula(printer.approximate(formula, true));
}

std::optional<std::string> c_literal(const Integer& value) {
  if (abs(value) < power_of_two(63)) return value.get_str();
  if (value > 0 && value < power_of_two(64)) return value.get_str() + "ULL";
  return std::nullopt;
}

}  // namespace haltcert::svcomp
