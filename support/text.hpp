// What all readers need: encodings, faults at a place in a text, and the rules for names.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "support/error.hpp"

namespace haltcert {

// Whoever knows the file turns the offset into a line and a column.
class TextFault : public InputError {
 public:
  TextFault(std::size_t at, const std::string& cause, bool past_limit = false)
      : InputError(cause), offset(at), is_limit(past_limit) {}
  std::size_t offset;
  bool is_limit;
};

// Throws a TextFault if `amount` is above `limit`.
void check_limit(std::size_t amount, std::size_t limit, const char* what, std::size_t offset);

// UTF-8 with "\n" line ends and no byte-order mark, from the bytes of a text file.
std::string decode_text(const std::string& bytes);

// decode_text, with the name of the file in its errors.
std::string decode_file(const std::string& bytes, const std::string& name);

// The bytes, with U+FFFD for each one that is no part of a UTF-8 character.
std::string valid_utf8(std::string_view bytes);

// "name:line:column: "
std::string place_in(const std::string& name, std::string_view text, std::size_t offset);

// The user's text for a message: in quotes, short, and without control characters.
std::string cited(std::string_view text);

// Line numbers for offsets that never fall.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text) {}
  std::size_t line_at(std::size_t offset);

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t line_ = 1;
};

inline bool is_blank(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

// Whether the byte that starts `text` is part of a letter, in any script, a digit or '_'.
bool starts_with_letter(std::string_view text);

// The character that starts `text`, for a message.
std::string first_character(std::string_view text);

}  // namespace haltcert
