#include "witness-format/terms/term.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <set>
#include <stdexcept>
#include <unordered_map>
#include <unordered_set>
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

std::set<Variable> quantified_in(const std::vector<Term>& terms) {
  std::set<Variable> bound;
  for (const Term& term : terms) {
    if (!is_quantifier(term.op())) continue;
    for (std::size_t i = 0; i + 1 < term.arguments().size(); ++i) {
      bound.insert(term.arguments()[i].as_variable());
    }
  }
  return bound;
}

// Evaluates only the arguments that matter, so a division behind a false condition does no harm.
class Evaluator {
 public:
  explicit Evaluator(const std::function<Integer(Variable)>& value_of) : value_of_(value_of) {}

  const Integer& value(const Term& term) {
    if (term.op() == Op::Numeral) return term.value();
    if (const auto known = values_.find(term.identity()); known != values_.end()) {
      return known->second;
    }
    if (is_quantifier(term.op())) throw std::domain_error("a quantifier cannot be evaluated");
    if (term.op() == Op::Ite) {
      return remember(term, value(term.arguments()[value(term.arguments()[0]) != 0 ? 1 : 2]));
    }
    std::vector<const Integer*> values;
    for (const Term& argument : term.arguments()) {
      values.push_back(&value(argument));
      const bool holds = *values.back() != 0;
      const bool premise = term.op() == Op::Implies && values.size() == 1;
      if ((term.op() == Op::Or && holds) || ((term.op() == Op::And || premise) && !holds)) break;
    }
    return remember(term, combine(term, values));
  }

 private:
  const Integer& remember(const Term& term, const Integer& result) {
    return values_.emplace(term.identity(), result).first->second;
  }

  static Integer divide(Op op, const Integer& dividend, const Integer& divisor) {
    if (divisor == 0) throw std::domain_error("division by zero");
    Integer remainder;
    mpz_mod(remainder.get_mpz_t(), dividend.get_mpz_t(), divisor.get_mpz_t());
    return op == Op::Mod ? remainder : Integer((dividend - remainder) / divisor);
  }

  static Integer fold(Op op, const std::vector<const Integer*>& values) {
    Integer result = *values.front();
    if (op == Op::Sub && values.size() == 1) return -result;
    for (std::size_t i = 1; i < values.size(); ++i) {
      if (op == Op::Add) result += *values[i];
      if (op == Op::Sub) result -= *values[i];
      if (op == Op::Mul) result *= *values[i];
    }
    return result;
  }

  static bool holds(Op op, const Integer& first, const Integer& last) {
    switch (op) {
      case Op::Eq:
        return first == last;
      case Op::Distinct:
      case Op::Xor:
        return first != last;
      case Op::Lt:
        return first < last;
      case Op::Le:
        return first <= last;
      case Op::Gt:
        return first > last;
      case Op::Ge:
        return first >= last;
      case Op::Not:
        return first == 0;
      case Op::Implies:
        return first == 0 || last != 0;
      default:  // And, Or: the last part that was evaluated decides.
        return last != 0;
    }
  }

  [[nodiscard]] Integer combine(const Term& term, const std::vector<const Integer*>& values) const {
    const Op op = term.op();
    if (op == Op::Variable) return value_of_(term.as_variable());
    if (values.empty()) return term.is_true() ? 1 : 0;
    if (op == Op::Abs) return abs(*values[0]);
    if (op == Op::Div || op == Op::Mod) return divide(op, *values[0], *values[1]);
    if (term.sort() == Sort::Int) return fold(op, values);
    return holds(op, *values.front(), *values.back()) ? 1 : 0;
  }

  const std::function<Integer(Variable)>& value_of_;
  std::unordered_map<const void*, Integer> values_;
};

void append_leaf(std::string& out, const Term& term,
                 const std::function<std::string(Variable)>& name_of) {
  if (term.op() == Op::Variable) {
    out += name_of(term.as_variable());
  } else if (term.op() != Op::Numeral) {
    out += symbol_of(term.op());
  } else if (term.value() < 0) {
    out += "(- " + term.value().get_str().substr(1) + ")";
  } else {
    out += term.value().get_str();
  }
}

void append_term(std::string& out, const Term& term,
                 const std::function<std::string(Variable)>& name_of) {
  const std::vector<Term>& arguments = term.arguments();
  if (arguments.empty()) {
    append_leaf(out, term, name_of);
    return;
  }
  out += '(';
  out += signature_of(term.op()).symbol;
  const std::size_t binders = is_quantifier(term.op()) ? arguments.size() - 1 : 0;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    out += i == 0 && binders > 0 ? " (" : " ";
    if (i < binders) out += '(';
    append_term(out, arguments[i], name_of);
    if (i < binders) out += arguments[i].sort() == Sort::Int ? " Int)" : " Bool)";
    if (i + 1 == binders) out += ')';
  }
  out += ')';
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

std::vector<Term> subterms(const std::vector<Term>& roots) {
  std::vector<Term> order;
  std::unordered_set<const void*> seen;
  std::vector<std::pair<const Term*, std::size_t>> path;
  for (const Term& root : roots) {
    if (seen.insert(root.identity()).second) path.emplace_back(&root, 0);
    while (!path.empty()) {
      const Term& term = *path.back().first;
      const std::size_t position = path.back().second++;
      if (position == term.arguments().size()) {
        order.push_back(term);
        path.pop_back();
      } else if (seen.insert(term.arguments()[position].identity()).second) {
        path.emplace_back(&term.arguments()[position], 0);
      }
    }
  }
  return order;
}

Term with_arguments(const Term& term, std::vector<Term> arguments) {
  const bool same = std::equal(
      arguments.begin(), arguments.end(), term.arguments().begin(), term.arguments().end(),
      [](const Term& left, const Term& right) { return left.identity() == right.identity(); });
  return same ? term : Term::apply(term.op(), std::move(arguments));
}

std::vector<Term> substitute_all(const std::vector<Term>& terms,
                                 const std::function<Term(const Term& variable)>& image) {
  const std::vector<Term> order = subterms(terms);
  const std::set<Variable> bound = quantified_in(order);
  std::unordered_map<const void*, Term> images(order.size());
  const auto images_of = [&](const std::vector<Term>& parts) {
    std::vector<Term> result;
    result.reserve(parts.size());
    for (const Term& part : parts) result.push_back(images.at(part.identity()));
    return result;
  };
  for (const Term& part : order) {
    const bool free = part.op() == Op::Variable && !bound.contains(part.as_variable());
    images.emplace(part.identity(),
                   free ? image(part) : with_arguments(part, images_of(part.arguments())));
  }
  return images_of(terms);
}

Term substitute(const Term& term, const std::function<Term(const Term& variable)>& image) {
  if (term.arguments().empty()) return term.op() == Op::Variable ? image(term) : term;
  return substitute_all({term}, image).front();
}

std::vector<Term> free_variables(const Term& term) {
  std::vector<Term> parts = subterms({term});
  std::set<Variable> seen = quantified_in(parts);
  std::vector<Term> variables;
  for (Term& part : parts) {
    if (part.op() == Op::Variable && seen.insert(part.as_variable()).second) {
      variables.push_back(std::move(part));
    }
  }
  return variables;
}

Integer evaluate(const Term& term, const std::function<Integer(Variable)>& value_of) {
  return Evaluator(value_of).value(term);
}

std::string to_text(const Term& term, const std::function<std::string(Variable)>& name_of) {
  std::string out;
  append_term(out, term, name_of);
  return out;
}

}  // namespace haltcert
