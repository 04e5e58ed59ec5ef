#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "witness-format/systems/koat_tokens.hpp"
#include "witness-format/systems/normal_form.hpp"
#include "witness-format/systems/readers.hpp"

namespace haltcert {
namespace {

// The terms of one rule, with a function for each level of precedence. Every variable is a
// local at first; the left side then equates some of them to the arguments.
class KoatTerms {
 public:
  explicit KoatTerms(KoatTokens& tokens) : tokens_(tokens) {}

  Term read(Sort sort) {
    const std::size_t start = tokens_.offset();
    Term term = alternatives();
    if (term.sort() != sort) {
      throw TextFault(start, sort == Sort::Int ? "expected an integer, found a condition"
                                               : "expected a condition, found an integer");
    }
    return term;
  }

  [[nodiscard]] std::vector<Sort> locals() const {
    std::vector<Sort> sorts(variables_.size(), Sort::Int);
    return sorts;
  }

 private:
  Term row(Op op, std::string_view sign, std::string_view other_sign, Term (KoatTerms::*part)()) {
    Term first = (this->*part)();
    const std::size_t at = tokens_.offset();
    if (tokens_.peek() != sign && tokens_.peek() != other_sign) return first;
    std::vector<Term> parts{first};
    while (tokens_.accept(sign) || tokens_.accept(other_sign)) parts.push_back((this->*part)());
    return apply_at(at, op, std::move(parts));
  }

  Term alternatives() { return row(Op::Or, "||", "\\/", &KoatTerms::conditions); }
  Term conditions() { return row(Op::And, "&&", "/\\", &KoatTerms::comparison); }
  Term product() { return row(Op::Mul, "*", "*", &KoatTerms::factor); }

  Term comparison() {
    static const std::map<std::string_view, Op> relations{
        {"<", Op::Lt}, {"<=", Op::Le}, {">", Op::Gt},       {">=", Op::Ge},
        {"=", Op::Eq}, {"==", Op::Eq}, {"!=", Op::Distinct}};
    Term left = sum();
    const auto relation = relations.find(tokens_.peek());
    if (relation == relations.end()) return left;
    const std::size_t at = tokens_.offset();
    tokens_.take();
    return apply_at(at, relation->second, {left, sum()});
  }

  // a - b + c - d becomes (a + c) - b - d, which is flat however long it is.
  Term sum() {
    Term first = product();
    if (tokens_.peek() != "+" && tokens_.peek() != "-") return first;
    const std::size_t at = tokens_.offset();
    std::vector<Term> added{first};
    std::vector<Term> difference(1);
    while (tokens_.peek() == "+" || tokens_.peek() == "-") {
      std::vector<Term>& side = tokens_.take() == "+" ? added : difference;
      side.push_back(product());
    }
    difference[0] = apply_at(at, Op::Add, std::move(added));
    return difference.size() == 1 ? difference[0] : apply_at(at, Op::Sub, std::move(difference));
  }

  Term factor() {
    const std::size_t at = tokens_.offset();
    check_limit(++nesting_, limits::koat_nesting, "the nesting of this term", at);
    Term result;
    if (tokens_.peek() == "-" || tokens_.peek() == "+" || tokens_.peek() == "!") {
      const std::string_view sign = tokens_.take();
      result = apply_at(at, sign == "!" ? Op::Not : sign == "-" ? Op::Sub : Op::Add, {factor()});
    } else {
      result = power(primary());
    }
    --nesting_;
    return result;
  }

  Term power(const Term& base) {
    const std::size_t at = tokens_.offset();
    if (!tokens_.accept("^") && !tokens_.accept("**")) return base;
    const std::optional<Integer> exponent = parse_integer(tokens_.peek());
    if (!exponent) tokens_.expected("a numeral as the exponent");
    const std::size_t count = exponent->fits_uint_p() ? exponent->get_ui() : limits::exponent + 1;
    check_limit(count, limits::exponent, "this exponent", tokens_.offset());
    tokens_.count_symbols(count);
    tokens_.take();
    const Term result = apply_at(at, Op::Mul, std::vector(std::max<std::size_t>(count, 1), base));
    return count == 0 ? Term::numeral(1) : result;
  }

  Term primary() {
    if (tokens_.accept("(")) {
      Term inner = alternatives();
      tokens_.expect(")");
      return inner;
    }
    if (std::optional<Integer> value = parse_integer(tokens_.peek())) {
      tokens_.take();
      return Term::numeral(std::move(*value));
    }
    const std::string_view name = tokens_.take_name("a variable, an integer numeral or '('");
    if (name == "TRUE" || name == "true") return Term::boolean(true);
    if (name == "FALSE" || name == "false") return Term::boolean(false);
    if (tokens_.peek() == "(") tokens_.expected("an operator after the variable " + cited(name));
    const auto [variable, is_new] = variables_.try_emplace(name);
    if (is_new) variable->second = Term::local(variables_.size() - 1);
    return variable->second;
  }

  KoatTokens& tokens_;
  std::unordered_map<std::string_view, Term> variables_;
  std::size_t nesting_ = 0;
};

class KoatReader {
 public:
  explicit KoatReader(std::string_view text) : tokens_(text), lines_(text) {}

  System read() {
    while (!tokens_.peek().empty()) {
      tokens_.expect("(");
      read_section();
      tokens_.expect(")");
    }
    if (start_.empty()) tokens_.expected("(STARTTERM (FUNCTIONSYMBOLS NAME))");
    if (!has_rules_) tokens_.expected("(RULES ...)");
    // A misspelt start would make any system terminate.
    if (!system_.rules.empty() && !locations_.contains(start_)) {
      throw TextFault(start_offset_, "expected a location of the rules, found " + cited(start_));
    }
    system_.start = system_.rules.empty() ? location(start_, 0, 0) : locations_.at(start_);
    return std::move(system_);
  }

 private:
  void read_section() {
    if (tokens_.accept("GOAL") || tokens_.accept("VAR")) {
      while (tokens_.at_name() || tokens_.peek() == ",") tokens_.take();
    } else if (start_.empty() && tokens_.accept("STARTTERM")) {
      tokens_.expect("(");
      tokens_.expect("FUNCTIONSYMBOLS");
      start_offset_ = tokens_.offset();
      start_ = tokens_.take_name("the start location");
      tokens_.expect(")");
    } else if (tokens_.accept("RULES")) {
      has_rules_ = true;
      while (tokens_.peek() != ")") read_rule();
    } else {
      tokens_.expected("GOAL, VAR, RULES or one STARTTERM");
    }
  }

  std::size_t location(std::string_view name, std::size_t arity, std::size_t offset) {
    const auto [entry, is_new] = locations_.emplace(name, system_.locations.size());
    if (is_new) system_.locations.push_back({std::string(name), arity});
    const std::size_t earlier = system_.locations[entry->second].arity;
    if (arity != earlier) {
      throw TextFault(offset, "expected " + std::to_string(earlier) + " argument(s) for " +
                                  cited(name) + " as before, found " + std::to_string(arity));
    }
    return entry->second;
  }

  std::pair<std::size_t, std::vector<Term>> read_side(KoatTerms& terms, bool is_left) {
    const std::size_t offset = tokens_.offset();
    if (tokens_.peek().starts_with("Com_") && parse_integer(tokens_.peek().substr(4))) {
      throw TextFault(offset, cited(tokens_.peek()) +
                                  " is not supported: a rule must lead to exactly one location");
    }
    const std::string_view name = tokens_.take_name(is_left ? "a rule or ')'" : "a location");
    std::vector<Term> arguments;
    if (tokens_.accept("(") && !tokens_.accept(")")) {
      do {
        const std::string_view first = tokens_.at_name() ? tokens_.peek() : "";
        arguments.push_back(terms.read(Sort::Int));
        if (is_left && arguments.back().op() == Op::Variable) {
          offer_name(system_, arguments.size() - 1, first);
        }
      } while (tokens_.accept(","));
      if (!tokens_.accept(")")) tokens_.expected("',' or ')'");
    }
    return {location(name, arguments.size(), offset), std::move(arguments)};
  }

  // The costs in -{lower, upper}> have no bearing on termination.
  void read_arrow() {
    if (!tokens_.accept("-{")) {
      tokens_.expect("->");
      return;
    }
    do {
      KoatTerms(tokens_).read(Sort::Int);
    } while (tokens_.accept(","));
    tokens_.expect("}>");
  }

  Term read_guard(KoatTerms& terms) {
    const bool bracketed = tokens_.accept("[");
    if (!bracketed && !tokens_.accept(":|:")) return {};
    Term guard = terms.read(Sort::Bool);
    if (bracketed) tokens_.expect("]");
    return guard;
  }

  void read_rule() {
    const std::size_t offset = tokens_.offset();
    KoatTerms terms(tokens_);
    const auto [from, patterns] = read_side(terms, true);
    read_arrow();
    const bool wrapped = tokens_.accept("Com_1");
    if (wrapped) tokens_.expect("(");
    const auto [to, updates] = read_side(terms, false);
    if (wrapped) tokens_.expect(")");
    std::vector<Term> conditions;
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      if (i == currents_.size()) currents_.push_back(Term::current(i));
      conditions.push_back(Term::apply(Op::Eq, {patterns[i], currents_[i]}));
    }
    conditions.push_back(read_guard(terms));
    Rule rule{from, to, terms.locals(), conjunction(std::move(conditions)), updates};
    rule.line = lines_.line_at(offset);
    system_.rules.push_back(normal_form(std::move(rule), offset));
  }

  KoatTokens tokens_;
  LineCounter lines_;
  System system_;
  std::unordered_map<std::string_view, std::size_t> locations_;
  std::vector<Term> currents_;
  std::string_view start_;
  std::size_t start_offset_ = 0;
  bool has_rules_ = false;
};

}  // namespace

System read_koat(std::string_view text) {
  if (text.size() > limits::symbols) {  // Counting alone finds a file too long much sooner.
    for (KoatTokens tokens(text); !tokens.peek().empty();) tokens.take();
  }
  return KoatReader(text).read();
}

}  // namespace haltcert
