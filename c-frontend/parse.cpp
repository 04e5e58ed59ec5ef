// Running Clang's parser.
#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <set>

#include "c-frontend/clang.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace haltcert::c {
namespace {

using Options = std::vector<std::string>;

// A 64-bit system lacks only this header of glibc's for ILP32, and nothing in it matters here.
const char* const stand_in_directory = "/haltcert-include";
const char* const stand_in_header = "/haltcert-include/gnu/stubs-32.h";

Options options_for(Integers integers) {
  Options options = {"-xc",
                     "-std=gnu11",
                     "-Wno-everything",
                     "-Wattributes",  // For attributes.cpp, like the next one.
                     "-Wsystem-headers",
                     "-fno-builtin",
                     "-fsigned-char",
                     "-fforce-enable-int128",
                     "-ferror-limit=0",
                     "-Ulinux",
                     "-Uunix",
                     "-Ui386"};
  if (integers == Integers::Ilp32) {
    options.insert(options.end(), {"-m32", "-idirafter", HALTCERT_SYSTEM_HEADERS, "-idirafter",
                                   stand_in_directory});
  }
  return options;
}

// What glibc's headers leave in a file that GCC has preprocessed, and Clang 14 does not know.
Options with_gcc_dialect(Options options) {
  options.insert(options.end(),
                 {"-D_Float32=float", "-D_Float32x=double", "-D_Float64=double",
                  "-D_Float64x=long double", "-D_Float128=long double", "-D__malloc__(...)="});
  return options;
}

bool needs_twin(CXCursor declaration) {
  if (declaration.kind == CXCursor_FunctionDecl) return clang_isCursorDefinition(declaration) != 0;
  return clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(declaration)) == 0;
}

std::string twin_name(CXCursor declaration) {
  return "__haltcert_twin_" + spelling_of(declaration);
}

// Printed text has its macros expanded, so none of its words may be expanded again: a macro from
// further down could bring in another operator.
std::string without_macros(const std::string& text) {
  std::set<std::string> words;
  std::string word;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '$' || starts_with_letter(std::string_view(text).substr(i))) {
      word += text[i];
    } else if (!word.empty()) {
      if (!is_digit(word[0])) words.insert(word);
      word.clear();
    }
  }
  std::string directives;
  for (const std::string& name : words) directives += "#undef " + name + "\n";
  return directives;
}

std::string twin_definition(CXCursor declaration) {
  const std::string name = spelling_of(declaration);
  const std::string text = printed(declaration) + ";\n";
  return "\n\n" + without_macros(text) + "#define " + name + " " + twin_name(declaration) + "\n" +
         text + "#undef " + name + "\n";
}

Unit read_with_twins(const Parsed& parsed, const std::string& text, const std::string& file,
                     const Options& options) {
  const std::vector<CXCursor> originals = parts_of(parsed.root());
  std::string twin_text = text;
  for (const CXCursor& original : originals) {
    if (needs_twin(original)) twin_text += twin_definition(original);
  }
  const Parsed again(twin_text, file, options);
  std::map<std::string, CXCursor> by_name;
  for (const CXCursor& twin : parts_of(again.root())) by_name[spelling_of(twin)] = twin;

  std::vector<Twins> declarations;
  for (const CXCursor& original : originals) {
    const auto twin = by_name.find(twin_name(original));
    declarations.push_back(
        {original, twin == by_name.end() ? clang_getNullCursor() : twin->second});
  }
  Unit unit = read_unit(declarations, twin_text, file);
  unit.included = parsed.included();
  if (again.included() != unit.included) {
    throw InputError(file + ": an included file changed while it was read");
  }
  return unit;
}

}  // namespace

std::string take(CXString string) {
  const char* const characters = clang_getCString(string);
  std::string text = characters == nullptr ? "" : characters;
  clang_disposeString(string);
  return text;
}

std::string spelling_of(CXCursor cursor) {
  return take(clang_getCursorSpelling(cursor));
}

std::vector<CXCursor> parts_of(CXCursor cursor) {
  std::vector<CXCursor> parts;
  const auto collect = [](CXCursor part, CXCursor /*parent*/, CXClientData list) {
    if (clang_isReference(part.kind) == 0 && clang_isAttribute(part.kind) == 0) {
      static_cast<std::vector<CXCursor>*>(list)->push_back(part);
    }
    return CXChildVisit_Continue;
  };
  if (clang_Cursor_isNull(cursor) == 0) clang_visitChildren(cursor, collect, &parts);
  return parts;
}

std::string printed(CXCursor declaration) {
  const std::unique_ptr<void, void (*)(CXPrintingPolicy)> policy(
      clang_getCursorPrintingPolicy(declaration), clang_PrintingPolicy_dispose);
  // `bool` is a macro, and the text must need none.
  clang_PrintingPolicy_setProperty(policy.get(), CXPrintingPolicy_Bool, 0);
  std::string text = take(clang_getCursorPrettyPrinted(declaration, policy.get()));
  // If x is promoted, Clang prints `- --x` without the blank. Binary operators always get theirs.
  for (const char* const glued : {"---", "+++"}) {
    for (std::size_t at = 0; (at = text.find(glued, at)) != std::string::npos;) {
      text.insert(++at, " ");
    }
  }
  return text;
}

std::string place_of(CXSourceLocation location) {
  CXFile file = nullptr;
  unsigned line = 0;
  clang_getExpansionLocation(location, &file, &line, nullptr, nullptr);
  return take(clang_getFileName(file)) + ":" + std::to_string(line);
}

Parsed::Parsed(const std::string& text, const std::string& file, const Options& options)
    : index_(clang_createIndex(0, 0), clang_disposeIndex),
      unit_(nullptr, clang_disposeTranslationUnit) {
  std::vector<const char*> arguments;
  for (const std::string& option : options) arguments.push_back(option.c_str());
  // Clang would take such a name for an option.
  const std::string path = file.starts_with('-') ? "./" + file : file;
  std::array<CXUnsavedFile, 2> files = {
      {{path.c_str(), text.data(), text.size()}, {stand_in_header, "", 0}}};
  unit_.reset(clang_parseTranslationUnit(index_.get(), path.c_str(), arguments.data(),
                                         static_cast<int>(arguments.size()), files.data(),
                                         files.size(), CXTranslationUnit_None));
  if (!unit_) throw InputError(file + ": Clang could not parse this file");
}

std::string Parsed::first_error() const {
  std::string error;
  for (unsigned i = 0; error.empty() && i < clang_getNumDiagnostics(unit_.get()); ++i) {
    CXDiagnostic diagnostic = clang_getDiagnostic(unit_.get(), i);
    if (clang_getDiagnosticSeverity(diagnostic) >= CXDiagnostic_Error) {
      const CXSourceLocation location = clang_getDiagnosticLocation(diagnostic);
      unsigned column = 0;
      clang_getExpansionLocation(location, nullptr, nullptr, &column, nullptr);
      error = place_of(location) + ":" + std::to_string(column) + ": " +
              take(clang_getDiagnosticSpelling(diagnostic));
    }
    clang_disposeDiagnostic(diagnostic);
  }
  return error;
}

std::vector<CXFile> files_of(CXTranslationUnit unit) {
  std::vector<CXFile> files;
  const auto collect = [](CXFile file, CXSourceLocation* /*stack*/, unsigned /*depth*/,
                          CXClientData data) {
    auto& list = *static_cast<std::vector<CXFile>*>(data);
    if (std::find(list.begin(), list.end(), file) == list.end()) list.push_back(file);
  };
  clang_getInclusions(unit, collect, &files);
  return files;
}

std::vector<IncludedFile> Parsed::included() const {
  const std::string own_name = take(clang_getTranslationUnitSpelling(unit_.get()));
  CXFile own = clang_getFile(unit_.get(), own_name.c_str());
  std::vector<IncludedFile> included;
  for (CXFile file : files_of(unit_.get())) {
    const std::string path = take(clang_getFileName(file));
    if (file == own || path == stand_in_header) continue;
    std::size_t size = 0;
    const char* const bytes = clang_getFileContents(unit_.get(), file, &size);
    if (bytes == nullptr) throw InputError(path + ": Clang did not keep the text of this file");
    included.push_back({path, sha256_hex({bytes, size})});
  }
  return included;
}

Unit parse(const std::string& text, const std::string& file, Integers integers) {
  const Options options = options_for(integers);
  const Parsed parsed(text, file, options);
  const std::string error = parsed.first_error();
  if (error.empty()) return read_with_twins(parsed, text, file, options);

  const Options gcc_options = with_gcc_dialect(options);
  const Parsed as_gcc(text, file, gcc_options);
  if (!as_gcc.first_error().empty()) throw InputError(error);
  return read_with_twins(as_gcc, text, file, gcc_options);
}

void refuse(const Node& node, const std::string& construct) {
  throw InputError(node.place + ": " + construct + " is not supported");
}

}  // namespace haltcert::c
