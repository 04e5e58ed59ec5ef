// S-expressions, as .ari, .smt2 and the terms of a witness spell them. Faults are TextFaults.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace haltcert {

class Sexpr;

// One flat array, so that neither reading nor freeing it recurses. The text must outlive it.
class SexprFile {
 public:
  // `symbols` counts towards the limit on a file, which may hold many such texts.
  SexprFile(std::string_view text, std::size_t& symbols);
  [[nodiscard]] std::vector<Sexpr> items() const;

 private:
  friend class Sexpr;
  struct Node {
    std::uint32_t offset;
    std::uint32_t extent;  // Of an atom, its length; of a list, the number of nodes inside.
  };
  [[nodiscard]] std::vector<Sexpr> items_between(std::size_t first, std::size_t end) const;

  std::string_view text_;
  std::size_t* symbols_;
  std::vector<Node> nodes_;
};

class Sexpr {
 public:
  Sexpr(const SexprFile& file, std::size_t index) : file_(&file), index_(index) {}

  [[nodiscard]] std::size_t offset() const { return file_->nodes_[index_].offset; }
  [[nodiscard]] bool is_list() const { return file_->text_[offset()] == '('; }
  // An atom as it is written; empty for a list.
  [[nodiscard]] std::string_view spelling() const;
  [[nodiscard]] bool is_symbol() const;
  // A symbol without its bars; fails on anything else.
  [[nodiscard]] std::string_view symbol() const;
  [[nodiscard]] bool is(std::string_view name) const { return is_symbol() && symbol() == name; }
  // The symbol that starts a list, or else empty.
  [[nodiscard]] std::string_view head() const;
  // These two fail on an atom; the second also on any other number of items.
  [[nodiscard]] std::vector<Sexpr> items() const;
  [[nodiscard]] std::vector<Sexpr> items(std::size_t count, const char* form) const;

  // Charges the file for symbols that this stands for but does not spell out.
  void count_symbols(std::size_t count) const;

  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void expected(const std::string& what) const;

 private:
  const SexprFile* file_;
  std::size_t index_;
};

// The name as a symbol, with bars if it needs them.
std::string as_symbol(const std::string& name);

}  // namespace haltcert
