#include "witness-format/terms/sexpr.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

// The length of the run of SMT-LIB's symbol characters, primes and `extra` that starts `text`.
std::size_t symbol_length(std::string_view text, std::string_view extra = {}) {
  constexpr std::string_view signs = "^=+-<>*'.~!@$%&?/";
  std::size_t length = 0;
  while (length < text.size() && (starts_with_letter(text.substr(length)) ||
                                  signs.find(text[length]) != std::string_view::npos ||
                                  extra.find(text[length]) != std::string_view::npos)) {
    ++length;
  }
  return length;
}

bool starts_as_number(std::string_view text) {
  if (text.size() > 1 && (text[0] == '-' || text[0] == '+')) text.remove_prefix(1);
  if (text.size() > 1 && text[0] == '.') text.remove_prefix(1);
  return is_digit(text[0]);
}

std::size_t atom_length(std::string_view text, std::size_t offset) {
  const std::string_view rest = text.substr(offset);
  std::size_t length = 0;
  if (rest[0] == '|' || rest[0] == '"') {
    do {  // A doubled quote stands for one inside a string.
      length = rest.find(rest[0], length + 1) + 1;
      if (length == 0) throw TextFault(offset, first_character(rest) + " is never closed");
    } while (rest[0] == '"' && rest.substr(length).starts_with('"'));
  } else {
    length = symbol_length(rest, ":#");
  }
  const std::string_view after = rest.substr(length);
  if (!after.empty() && !is_blank(after[0]) && after[0] != '(' && after[0] != ')' &&
      after[0] != ';') {
    throw TextFault(offset + length,
                    "expected a name, a numeral or a parenthesis, found " + first_character(after));
  }
  return length;
}

}  // namespace

SexprFile::SexprFile(std::string_view text, std::size_t& symbols)
    : text_(text), symbols_(&symbols) {
  check_limit(text.size(), limits::file_bytes, "the number of bytes", 0);
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t length = 1;
    if (text[at] == ';') {
      length = std::min(text.find('\n', at), text.size()) - at;
    } else if (text[at] == ')') {
      if (open.empty()) throw TextFault(at, "found ')' with no '(' to match it");
      nodes_[open.back()].extent = static_cast<std::uint32_t>(nodes_.size() - open.back() - 1);
      open.pop_back();
    } else if (!is_blank(text[at])) {
      if (text[at] == '(') {
        open.push_back(nodes_.size());
      } else {
        length = atom_length(text, at);
      }
      nodes_.push_back({static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(length)});
      Sexpr(*this, nodes_.size() - 1).count_symbols(1);
    }
    at += length;
  }
  if (!open.empty()) {
    throw TextFault(nodes_[open.back()].offset, "expected a ')' for this '(', found the end");
  }
}

std::vector<Sexpr> SexprFile::items() const {
  return items_between(0, nodes_.size());
}

std::vector<Sexpr> SexprFile::items_between(std::size_t first, std::size_t end) const {
  std::vector<Sexpr> items;
  items.reserve(4);
  for (std::size_t index = first; index < end; ++index) {
    if (items.emplace_back(*this, index).is_list()) index += nodes_[index].extent;
  }
  return items;
}

std::string_view Sexpr::spelling() const {
  return file_->text_.substr(offset(), is_list() ? 0 : file_->nodes_[index_].extent);
}

bool Sexpr::is_symbol() const {
  const std::string_view text = spelling();
  return !text.empty() && text[0] != '"' && text[0] != ':' && text[0] != '#' &&
         !starts_as_number(text);
}

std::string_view Sexpr::symbol() const {
  if (!is_symbol()) expected("a name");
  const std::string_view text = spelling();
  return text[0] == '|' ? text.substr(1, text.size() - 2) : text;
}

std::string_view Sexpr::head() const {
  if (!is_list() || file_->nodes_[index_].extent == 0) return {};
  const Sexpr first(*file_, index_ + 1);
  return first.is_symbol() ? first.symbol() : std::string_view();
}

std::vector<Sexpr> Sexpr::items() const {
  if (!is_list()) expected("'('");
  return file_->items_between(index_ + 1, index_ + 1 + file_->nodes_[index_].extent);
}

std::vector<Sexpr> Sexpr::items(std::size_t count, const char* form) const {
  if (!is_list()) expected(form);
  std::vector<Sexpr> parts = items();
  if (parts.size() != count) {
    fail("expected " + std::string(form) + ", found a list of " + std::to_string(parts.size()));
  }
  return parts;
}

void Sexpr::count_symbols(std::size_t count) const {
  *file_->symbols_ += count;
  check_limit(*file_->symbols_, limits::symbols, "the number of symbols", offset());
}

void Sexpr::fail(const std::string& cause) const {
  throw TextFault(offset(), cause);
}

void Sexpr::expected(const std::string& what) const {
  const std::string list = "(" + std::string(head()) + " ...)";
  fail("expected " + what + ", found " + cited(is_list() ? list : spelling()));
}

std::string as_symbol(const std::string& name) {
  const bool plain = !name.empty() && symbol_length(name) == name.size() && !starts_as_number(name);
  return plain ? name : "|" + name + "|";
}

}  // namespace haltcert
