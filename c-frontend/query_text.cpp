#include "c-frontend/query_text.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>

#include "support/error.hpp"
#include "support/text.hpp"

namespace haltcert::c {
namespace {

// Such as 'a', '\'' or '\x41'. Zero if the text does not begin with one.
std::size_t length_of_character_constant(std::string_view text) {
  if (text.size() < 3 || text[0] != '\'') return 0;
  std::size_t end = text[1] == '\\' ? 3 : 2;
  while (text[1] == '\\' && end < text.size() && starts_with_letter(text.substr(end))) ++end;
  const bool is_printable = std::isprint(static_cast<unsigned char>(text[1])) != 0 &&
                            std::isprint(static_cast<unsigned char>(text[2])) != 0;
  return is_printable && text[1] != '\'' &&
                 text.substr(std::min(end, text.size())).starts_with('\'')
             ? end + 1
             : 0;
}

}  // namespace

std::string as_c_expression(const std::string& text) {
  std::string result;
  int depth = 0;
  const std::size_t end = text.find_last_not_of("; \t\r\n") + 1;
  for (std::size_t i = 0; i < end; ++i) {
    if (const std::size_t length = length_of_character_constant(std::string_view(text).substr(i))) {
      result += text.substr(i, length);
      i += length - 1;
      continue;
    }
    const char c = text[i];
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (depth < 0 || c == '\0' || std::string_view("{}#\"'").find(c) != std::string_view::npos) {
      throw InputError(std::string("unexpected '") + c + "'");
    }
    if (c == '\\') {
      result += "__haltcert_";
    } else if (c == ';') {
      result += ") && (";  // GraphML lists its assumptions so.
    } else {
      result += c == '\n' || c == '\r' ? ' ' : c;
    }
  }
  if (depth > 0) throw InputError("expected ')'");
  for (const char* const escape :
       {"//", "/*", "<%", "%>", "%:", "_Pragma", "__LINE__", "__COUNTER__"}) {
    if (result.find(escape) != std::string::npos) {
      throw InputError(std::string("unexpected '") + escape + "'");
    }
  }
  return "(" + result + ")";
}

std::set<std::string> identifiers_in(const std::string& text) {
  std::set<std::string> words;
  std::string word;
  for (const char c : text + " ") {
    if (c == '\\' || c == '$' || (c & 0x80) != 0 || starts_with_letter({&c, 1})) {
      word += c;
      continue;
    }
    if (!word.empty() && word[0] != '\\' && !is_digit(word[0])) words.insert(word);
    word.clear();
  }
  return words;
}

}  // namespace haltcert::c
