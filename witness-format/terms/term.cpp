#include "witness-format/terms/term.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "support/error.hpp"

namespace haltcert {

struct Term::Node {
  Op op = Op::True;
  Sort sort = Sort::Bool;
  std::size_t depth = 0;
  Variable variable;
  Integer value;
  std::vector<Term> arguments;
};

namespace {

constexpr std::size_t many = std::numeric_limits<std::size_t>::max();

struct Signature {
  const char* symbol;
  std::size_t fewest;
  std::size_t most;
  Sort argument;  // Where all arguments have one fixed sort.
  Sort result;
};

// In the order of Op.
constexpr std::array<Signature, 24> signatures{{
    {"", 0, 0, Sort::Int, Sort::Int},
    {"", 0, 0, Sort::Int, Sort::Int},
    {"true", 0, 0, Sort::Bool, Sort::Bool},
    {"false", 0, 0, Sort::Bool, Sort::Bool},
    {"+", 1, many, Sort::Int, Sort::Int},
    {"-", 1, many, Sort::Int, Sort::Int},
    {"*", 1, many, Sort::Int, Sort::Int},
    {"div", 2, 2, Sort::Int, Sort::Int},
    {"mod", 2, 2, Sort::Int, Sort::Int},
    {"abs", 1, 1, Sort::Int, Sort::Int},
    {"ite", 3, 3, Sort::Int, Sort::Int},
    {"=", 2, 2, Sort::Int, Sort::Bool},
    {"distinct", 2, 2, Sort::Int, Sort::Bool},
    {"<", 2, 2, Sort::Int, Sort::Bool},
    {"<=", 2, 2, Sort::Int, Sort::Bool},
    {">", 2, 2, Sort::Int, Sort::Bool},
    {">=", 2, 2, Sort::Int, Sort::Bool},
    {"and", 0, many, Sort::Bool, Sort::Bool},
    {"or", 0, many, Sort::Bool, Sort::Bool},
    {"not", 1, 1, Sort::Bool, Sort::Bool},
    {"=>", 2, 2, Sort::Bool, Sort::Bool},
    {"xor", 2, 2, Sort::Bool, Sort::Bool},
    {"exists", 2, many, Sort::Bool, Sort::Bool},
    {"forall", 2, many, Sort::Bool, Sort::Bool},
}};

const Signature& signature_of(Op op) {
  return signatures.at(static_cast<std::size_t>(op));
}

Sort expected_sort(Op op, const std::vector<Term>& arguments, std::size_t position) {
  if (op == Op::Ite) return position == 0 ? Sort::Bool : arguments[1].sort();
  if (op == Op::Eq || op == Op::Distinct) return arguments[0].sort();
  return signature_of(op).argument;
}

void check_arguments(Op op, const std::vector<Term>& arguments) {
  const Signature& signature = signature_of(op);
  const auto fail = [&](const std::string& cause) {
    throw InputError("'" + symbol_of(op) + "' " + cause);
  };
  if (op == Op::Numeral || op == Op::Variable) fail("is not an operator");
  if (arguments.size() < signature.fewest || arguments.size() > signature.most) {
    fail(std::string("expects ") + (signature.most == many ? "at least " : "") +
         std::to_string(signature.fewest) + " argument(s), found " +
         std::to_string(arguments.size()));
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Term& argument = arguments[i];
    if (is_quantifier(op) && i + 1 < arguments.size()) {
      if (argument.op() != Op::Variable || argument.as_variable().role != Role::Bound) {
        fail("expects bound variables before its body");
      }
    } else if (argument.sort() != expected_sort(op, arguments, i)) {
      fail("expects " + std::string(argument.sort() == Sort::Int ? "a formula" : "an integer") +
           " as argument " + std::to_string(i + 1) + ", found " +
           (argument.sort() == Sort::Int ? "an integer" : "a formula"));
    }
  }
}

Term junction(Op op, std::vector<Term> parts) {
  const Op neutral = op == Op::And ? Op::True : Op::False;
  const Op decisive = op == Op::And ? Op::False : Op::True;
  check_arguments(op, parts);
  for (const Term& part : parts) {
    if (part.op() == decisive) return part;
  }
  std::erase_if(parts, [&](const Term& part) { return part.op() == neutral; });
  return Term::apply(op, std::move(parts));
}

}  // namespace

Term::Term() : Term(boolean(true)) {}

Term Term::numeral(Integer value) {
  return Term(std::make_shared<const Node>(Node{Op::Numeral, Sort::Int, 0, {}, std::move(value)}));
}

Term Term::boolean(bool value) {
  static const Term yes(std::make_shared<const Node>(Node{Op::True}));
  static const Term no(std::make_shared<const Node>(Node{Op::False}));
  return value ? yes : no;
}

Term Term::variable(Variable variable, Sort sort) {
  return Term(std::make_shared<const Node>(Node{Op::Variable, sort, 0, variable}));
}

Term Term::current(std::size_t index) {
  return variable({Role::Current, index});
}

Term Term::next(std::size_t index) {
  return variable({Role::Next, index});
}

Term Term::local(std::size_t index, Sort sort) {
  return variable({Role::Local, index}, sort);
}

Term Term::apply(Op op, std::vector<Term> arguments) {
  check_arguments(op, arguments);
  // SMT-LIB has no sum, product or junction of fewer than two parts.
  if (arguments.empty()) return boolean(op == Op::True || op == Op::And);
  if (arguments.size() == 1 && (op == Op::Add || op == Op::Mul || op == Op::And || op == Op::Or)) {
    return arguments.front();
  }
  std::size_t depth = 0;
  for (const Term& argument : arguments) depth = std::max(depth, argument.depth() + 1);
  if (depth > max_depth) {
    throw InputError("a term is nested deeper than the limit of " + std::to_string(max_depth));
  }
  const Sort sort = op == Op::Ite ? arguments[1].sort() : signature_of(op).result;
  return Term(std::make_shared<const Node>(Node{op, sort, depth, {}, {}, std::move(arguments)}));
}

Op Term::op() const {
  return node_->op;
}

Sort Term::sort() const {
  return node_->sort;
}

const Integer& Term::value() const {
  return node_->value;
}

Variable Term::as_variable() const {
  return node_->variable;
}

const std::vector<Term>& Term::arguments() const {
  return node_->arguments;
}

std::size_t Term::depth() const {
  return node_->depth;
}

Term conjunction(std::vector<Term> parts) {
  return junction(Op::And, std::move(parts));
}

Term disjunction(std::vector<Term> parts) {
  return junction(Op::Or, std::move(parts));
}

Term negation(const Term& formula) {
  if (formula.is_true() || formula.is_false()) return Term::boolean(formula.is_false());
  return formula.op() == Op::Not ? formula.arguments().front() : Term::apply(Op::Not, {formula});
}

std::string symbol_of(Op op) {
  return signature_of(op).symbol;
}

}  // namespace haltcert
