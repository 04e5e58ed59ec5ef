#include "witness-format/systems/koat_tokens.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"

namespace haltcert {
namespace {

std::size_t koat_token_length(std::string_view rest, std::size_t offset) {
  std::size_t length = 0;
  while (length < rest.size() && (starts_with_letter(rest.substr(length)) ||
                                  (length > 0 && (rest[length] == '\'' || rest[length] == '.')))) {
    ++length;
  }
  if (length > 0 || rest.empty()) return length;
  constexpr std::string_view signs[] = {",",   "(",   ")",  ":|:", "->", "-{", "}>", "&&", "||",
                                        "/\\", "\\/", "<=", ">=",  "==", "!=", "**", "<",  ">",
                                        "=",   "!",   "+",  "-",   "*",  "^",  "[",  "]"};
  for (const std::string_view sign : signs) {
    if (rest.starts_with(sign)) return sign.size();
  }
  if (rest[0] == '/' || rest[0] == '%') {
    throw TextFault(offset, "division has no agreed meaning in .koat; use div and mod in .ari");
  }
  throw TextFault(offset,
                  "expected a name, a numeral or an operator, found " + first_character(rest));
}

}  // namespace

bool KoatTokens::at_name() const {
  return !token_.empty() && starts_with_letter(token_) && !is_digit(token_[0]);
}

std::string_view KoatTokens::take() {
  const std::string_view taken = token_;
  offset_ += taken.size();
  while (offset_ < text_.size() && (is_blank(text_[offset_]) || text_[offset_] == '#')) {
    offset_ =
        text_[offset_] == '#' ? std::min(text_.find('\n', offset_), text_.size()) : offset_ + 1;
  }
  token_ = text_.substr(offset_, koat_token_length(text_.substr(offset_), offset_));
  if (token_ != ",") count_symbols(1);
  return taken;
}

std::string_view KoatTokens::take_name(const char* what) {
  if (!at_name()) expected(what);
  return take();
}

bool KoatTokens::accept(std::string_view token) {
  if (token_ != token) return false;
  take();
  return true;
}

void KoatTokens::expect(std::string_view token) {
  if (!accept(token)) expected(cited(token));
}

void KoatTokens::expected(const std::string& what) const {
  throw TextFault(offset_,
                  "expected " + what + ", found " + (token_.empty() ? "the end" : cited(token_)));
}

void KoatTokens::count_symbols(std::size_t count) {
  symbols_ += count;
  check_limit(symbols_, limits::symbols, "the number of symbols", offset_);
}

}  // namespace haltcert
