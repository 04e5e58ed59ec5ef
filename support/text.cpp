#include "support/text.hpp"

#include <algorithm>
#include <functional>

namespace haltcert {
namespace {

bool continues_character(char c) {
  return (c & 0xC0) == 0x80;
}

}  // namespace

void check_limit(std::size_t amount, std::size_t limit, const char* what, std::size_t offset) {
  if (amount <= limit) return;
  throw TextFault(offset, std::string(what) + " is above the limit of " + std::to_string(limit),
                  true);
}

std::string place_in(const std::string& name, std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto column = 1 + std::count_if(line.begin(), line.end(), std::not_fn(continues_character));
  return name + ":" + std::to_string(LineCounter(text).line_at(before.size())) + ":" +
         std::to_string(column) + ": ";
}

std::string cited(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown = "'";
  for (const char c : text) {
    if (shown.size() > longest && !continues_character(c)) return shown + "...'";
    shown += (c & 0xFF) < ' ' || c == '\x7F' ? '?' : c;
  }
  return shown + "'";
}

std::size_t LineCounter::line_at(std::size_t offset) {
  const std::string_view passed = text_.substr(offset_, offset - offset_);
  line_ += static_cast<std::size_t>(std::count(passed.begin(), passed.end(), '\n'));
  offset_ = offset;
  return line_;
}

bool starts_with_letter(std::string_view text) {
  const char c = text.front();
  if ((c & 0x80) == 0) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || is_digit(c) || c == '_';
  }
  // These blocks hold the blanks, dashes and signs of word processors. As part of a name, a
  // typographic minus would turn a numeral into a free variable.
  constexpr std::string_view signs[] = {"\xC2",     "\xC3\x97", "\xC3\xB7", "\xE2",    "\xE3\x80",
                                        "\xEF\xB9", "\xEF\xBB", "\xEF\xBC", "\xEF\xBD"};
  return std::none_of(std::begin(signs), std::end(signs),
                      [&](std::string_view sign) { return text.starts_with(sign); });
}

std::string first_character(std::string_view text) {
  const int first = text.front() & 0xFF;
  if (first < ' ' || first == 0x7F) return "the control character " + std::to_string(first);
  std::size_t length = 1;
  while (length < text.size() && continues_character(text[length])) ++length;
  return (length > 1 ? "the non-ASCII character " : "") + cited(text.substr(0, length));
}

}  // namespace haltcert
