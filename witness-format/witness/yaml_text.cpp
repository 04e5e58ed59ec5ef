#include "witness-format/witness/yaml_text.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <string>

#include "support/text.hpp"

namespace haltcert {
namespace {

bool is_keyword(std::string text) {
  constexpr std::array words = {"y", "yes", "n", "no", "true", "false", "on", "off", "null"};
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return std::find(words.begin(), words.end(), text) != words.end();
}

// In any base, or as a date. A sign or a point in front, and the colons of a time, fail
// `has_plain_characters`.
bool may_be_number(std::string_view text) {
  if (text.starts_with("0x") || text.starts_with("0X")) return true;
  return (is_digit(text[0]) || text[0] == '_') &&
         text.find_first_not_of("0123456789_.+-eEbBoO") == std::string_view::npos;
}

// Those that mean nothing to YAML, in a block or between brackets.
bool has_plain_characters(std::string_view text) {
  constexpr std::string_view signs = "() +-*/<=>'.^$";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool sign = i == 0 ? text[0] == '(' : signs.find(text[i]) != std::string_view::npos;
    if (!sign && !starts_with_letter(text.substr(i))) return false;
  }
  return !text.empty() && text.back() != ' ';
}

// yaml-cpp would leave these as they are: DEL, YAML 1.1's line breaks, and U+FFFE and U+FFFF.
bool needs_escapes(std::string_view text) {
  constexpr std::array characters = {"\x7F", "\xE2\x80\xA8", "\xE2\x80\xA9", "\xEF\xBF\xBE",
                                     "\xEF\xBF\xBF"};
  return std::any_of(characters.begin(), characters.end(),
                     [&](const char* c) { return text.find(c) != std::string_view::npos; });
}

}  // namespace

void write_text(YAML::Emitter& out, std::string_view bytes) {
  const std::string text = valid_utf8(bytes);
  if (needs_escapes(text)) {
    out << YAML::DoubleQuoted << YAML::EscapeNonAscii;
  } else if (!has_plain_characters(text) || is_keyword(text) || may_be_number(text)) {
    out << YAML::DoubleQuoted;
  }
  out << text;
}

}  // namespace haltcert
