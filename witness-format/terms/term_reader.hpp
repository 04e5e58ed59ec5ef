// SMT-LIB integer terms, from S-expressions. Faults are TextFaults.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "witness-format/terms/sexpr.hpp"
#include "witness-format/terms/term.hpp"

namespace haltcert {

enum class Dialect : std::uint8_t {
  System,
  Translation,  // From haltcert-c, whose `let`s would expand as far as the program has paths.
  Witness,      // No `let`, no quantifiers, and only non-zero numerals as divisors.
};

// Whether SMT-LIB gives the name a meaning of its own in a term.
bool is_reserved(std::string_view name);

Sort read_sort(Sexpr sort);

class TermReader {
 public:
  // Gives a name that is not bound its meaning, or fails. The sort is the one that its place asks.
  using Unbound = std::function<Term(Sexpr name, Sort sort)>;

  TermReader(Dialect dialect, Unbound unbound) : dialect_(dialect), unbound_(std::move(unbound)) {}

  // The text of the name must outlive the reader.
  void bind(std::string_view name, const Term& value) { scope_[name].push_back({value, 1}); }
  [[nodiscard]] bool is_bound(std::string_view name) const;
  Term read(Sexpr expression, Sort sort);

 private:
  struct Binding {
    Term value;
    std::size_t size;  // In symbols, with every `let` expanded.
  };

  // `hint` only settles the sort of unbound names.
  Term term(Sexpr expression, Sort hint);
  Term atom(Sexpr expression, Sort hint);
  Term application(Sexpr expression, Sort hint);
  Term let(Sexpr expression, Sort hint);
  Term power(Sexpr expression);
  Term quantifier(Op op, Sexpr expression);
  std::vector<Term> junction_parts(Sexpr expression);
  std::vector<Term> operands(Op op, const std::vector<Sexpr>& items, Sort hint);
  void check_divisors(const std::vector<Sexpr>& items, const std::vector<Term>& arguments) const;
  void count_expanded(std::size_t count, Sexpr place);

  Dialect dialect_;
  Unbound unbound_;
  std::unordered_map<std::string_view, std::vector<Binding>> scope_;
  std::size_t nesting_ = 0;
  std::size_t expanded_size_ = 0;
  std::size_t bound_variables_ = 0;
};

// Term::apply within the limit on nesting, with the place in its faults.
Term apply_at(std::size_t offset, Op op, std::vector<Term> arguments);

// The value of decimal digits with an optional minus sign.
std::optional<Integer> parse_integer(std::string_view text);

}  // namespace haltcert
