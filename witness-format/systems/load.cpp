#include "witness-format/systems/load.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <new>
#include <utility>

#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "witness-format/systems/readers.hpp"

namespace haltcert {
namespace {

enum class Format : std::uint8_t { Ari, Smt2, Koat, C };

// Past the blanks and comment lines of any of the formats, and the directives of C.
std::string_view skip_comments(std::string_view text) {
  while (!text.empty() && (is_blank(text[0]) || text[0] == ';' || text[0] == '#')) {
    text.remove_prefix(is_blank(text[0]) ? 1 : std::min(text.find('\n'), text.size()));
  }
  return text;
}

Format format_by_content(std::string_view text) {
  const std::string_view rest = skip_comments(text);
  if (!rest.starts_with('(')) {
    if (rest.find("main") != std::string_view::npos && rest.find('{') != std::string_view::npos) {
      return Format::C;
    }
    throw TextFault(text.size() - rest.size(),
                    "expected a system (.ari, .smt2 or .koat) or a C program with main, found " +
                        (rest.empty() ? "the end" : cited(rest.substr(0, rest.find('\n')))));
  }
  const std::string_view word = skip_comments(rest.substr(1));
  for (const char* section : {"GOAL", "STARTTERM", "VAR", "RULES"}) {
    if (word.starts_with(section)) return Format::Koat;
  }
  for (const char* command : {"declare-", "define-", "set-"}) {
    if (word.starts_with(command)) return Format::Smt2;
  }
  return Format::Ari;
}

Format format_of(const std::string& name, std::string_view text) {
  std::string extension = std::filesystem::path(name).extension().string();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (extension == ".ari") return Format::Ari;
  if (extension == ".smt2") return Format::Smt2;
  if (extension == ".koat") return Format::Koat;
  if (extension == ".c" || extension == ".i") return Format::C;
  return format_by_content(text);
}

}  // namespace

System parse_system(const std::string& bytes, const std::string& name, Integers integers) {
  const std::string shown = name == "-" ? "<stdin>" : name;
  std::string text;
  System system;
  try {
    check_limit(bytes.size(), limits::file_bytes, "the number of bytes", 0);
    text = decode_file(bytes, shown);
    const Format format = format_of(name, text);
    if (format == Format::Ari) system = read_ari(text, Dialect::System);
    if (format == Format::Smt2) system = read_smt2(text);
    if (format == Format::Koat) system = read_koat(text);
    if (format == Format::C) system = read_c(bytes, shown, integers);
  } catch (const TextFault& fault) {
    throw InputError(place_in(shown, text, fault.offset) + fault.what());
  } catch (const std::bad_alloc&) {
    throw InputError(shown + ": there is not enough memory to read this system");
  }
  std::size_t widest = 0;
  for (const Location& location : system.locations) widest = std::max(widest, location.arity);
  system.variables.resize(widest);
  system.variables = fit_names(system.variables);
  system.file = name;
  system.source = std::move(text);
  system.sha256 = sha256_hex(bytes);
  return system;
}

System load_system(const std::string& path, Integers integers) {
  return parse_system(read_file(path), path, integers);
}

}  // namespace haltcert
