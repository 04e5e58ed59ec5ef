// The character encodings of support/text.hpp.
#include <iconv.h>

#include <cstdint>

#include "support/text.hpp"

namespace haltcert {
namespace {

// The encoding that a byte-order mark, or the zero bytes of a first ASCII character, reveal.
const char* wide_encoding(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string to_utf8(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(std::string("this machine cannot decode ") + encoding);
  }
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) {
    throw InputError(std::string("the file begins as ") + encoding + " text, but byte " +
                     std::to_string(bytes.size() - in_left + 1) + " is not valid in it");
  }
  text.resize(text.size() - out_left);
  return text;
}

// The length of the well-formed UTF-8 sequence that starts `text` with a byte above 127, or 0.
std::size_t sequence_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? text[i] & 0xFF : 0; };
  const int lead = byte(0);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool no_character = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  if (overlong || no_character) return 0;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

}  // namespace

std::string decode_text(const std::string& bytes) {
  const char* encoding = wide_encoding(bytes);
  const std::string converted = encoding == nullptr ? "" : to_utf8(bytes, encoding);
  std::string_view rest = encoding == nullptr ? bytes : converted;
  while (rest.starts_with("\xEF\xBB\xBF")) rest.remove_prefix(3);
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // The end-of-file mark of DOS.
  std::string text;
  text.reserve(rest.size());
  while (!rest.empty()) {
    std::size_t length = 0;
    while (length < rest.size() && rest[length] != '\r' && (rest[length] & 0x80) == 0) ++length;
    if (length == 0) length = sequence_length(rest);
    if (length > 0) {
      text += rest.substr(0, length);
    } else if (rest[0] == '\r') {
      if (!rest.starts_with("\r\n")) text += '\n';
    } else {
      // Some code page: read as Latin-1, which keeps different names different.
      text += static_cast<char>(0xC0 | ((rest[0] & 0xFF) >> 6));
      text += static_cast<char>(0x80 | (rest[0] & 0x3F));
    }
    rest.remove_prefix(length > 0 ? length : 1);
  }
  return text;
}

std::string decode_file(const std::string& bytes, const std::string& name) {
  try {
    return decode_text(bytes);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

std::string valid_utf8(std::string_view bytes) {
  constexpr std::string_view replacement = "\xEF\xBF\xBD";
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = (bytes[0] & 0x80) == 0 ? 1 : sequence_length(bytes);
    text += length > 0 ? bytes.substr(0, length) : replacement;
    bytes.remove_prefix(length > 0 ? length : 1);
  }
  return text;
}

}  // namespace haltcert
