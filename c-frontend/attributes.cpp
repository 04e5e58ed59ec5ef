#include "c-frontend/attributes.hpp"

#include <algorithm>
#include <memory>
#include <string_view>
#include <vector>

#include "c-frontend/clang.hpp"
#include "support/error.hpp"

namespace haltcert::c {
namespace {

// Clang does not know the last four.
const std::vector<std::string> refused_attributes = {
    "constructor", "destructor", "cleanup",      "alias",     "ifunc",
    "weakref",     "section",    "overloadable", "naked",     "loader_uninitialized",
    "copy",        "symver",     "noinit",       "persistent"};

// These change nothing in a run, so it does not matter if Clang drops one after a definition.
// `const` and `pure` are not among them: GCC drops calls of such functions, even at -O0.
const std::set<std::string> harmless_attributes = {"alloc_size",
                                                   "always_inline",
                                                   "cold",

                                                   "deprecated",
                                                   "flatten",
                                                   "format",
                                                   "hot",
                                                   "leaf",
                                                   "malloc",
                                                   "no_instrument_function",
                                                   "noinline",
                                                   "nonnull",
                                                   "noreturn",
                                                   "nothrow",

                                                   "returns_nonnull",
                                                   "sentinel",
                                                   "unused",
                                                   "used",
                                                   "visibility",
                                                   "warn_unused_result",
                                                   "weak"};

[[noreturn]] void refuse_at(CXSourceLocation location, const std::string& construct) {
  throw InputError(place_of(location) + ": " + construct + " is not supported");
}

bool has_text(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// `__name__` is another spelling of the attribute `name`.
std::string attribute_name(const std::string& word) {
  const bool is_wrapped = word.size() > 4 && word.starts_with("__") && word.ends_with("__");
  return is_wrapped ? word.substr(2, word.size() - 4) : word;
}

bool is_refused(const std::string& attribute) {
  return std::count(refused_attributes.begin(), refused_attributes.end(), attribute) != 0;
}

bool has_assembler_name(CXCursor declaration) {
  const auto find = [](CXCursor part, CXCursor /*parent*/, CXClientData /*data*/) {
    return part.kind == CXCursor_AsmLabelAttr ? CXChildVisit_Break : CXChildVisit_Continue;
  };
  return clang_visitChildren(declaration, find, nullptr) != 0;
}

// All but those of automatic variables, at any depth: also in code that is never evaluated.
std::vector<CXCursor> static_declarations(CXTranslationUnit unit) {
  std::vector<CXCursor> found;
  const auto collect = [](CXCursor cursor, CXCursor /*parent*/, CXClientData list) {
    if (cursor.kind == CXCursor_FunctionDecl || cursor.kind == CXCursor_UnexposedDecl ||
        (cursor.kind == CXCursor_VarDecl && clang_Cursor_hasVarDeclGlobalStorage(cursor) == 1)) {
      static_cast<std::vector<CXCursor>*>(list)->push_back(cursor);
    }
    return CXChildVisit_Recurse;
  };
  clang_visitChildren(clang_getTranslationUnitCursor(unit), collect, &found);
  return found;
}

struct Token {
  std::string text;
  CXSourceLocation location;
};

// Without comments.
std::vector<Token> tokens_in(CXTranslationUnit unit, CXSourceLocation from, CXSourceLocation to) {
  CXToken* raw = nullptr;
  unsigned count = 0;
  clang_tokenize(unit, clang_getRange(from, to), &raw, &count);
  std::vector<Token> tokens;
  for (unsigned i = 0; i < count; ++i) {
    if (clang_getTokenKind(raw[i]) == CXToken_Comment) continue;
    tokens.push_back(
        {take(clang_getTokenSpelling(unit, raw[i])), clang_getTokenLocation(unit, raw[i])});
  }
  clang_disposeTokens(unit, raw, count);
  return tokens;
}

// A warning is the only trace of an attribute that Clang does not know, or that comes after the
// definition. It points at the attribute's name, or at the string of an assembler name.
void refuse_dropped_attributes(CXTranslationUnit unit) {
  for (unsigned i = 0; i < clang_getNumDiagnostics(unit); ++i) {
    const std::unique_ptr<void, void (*)(CXDiagnostic)> warning(clang_getDiagnostic(unit, i),
                                                                clang_disposeDiagnostic);
    if (!take(clang_getDiagnosticOption(warning.get(), nullptr)).ends_with("attributes")) continue;
    const CXSourceLocation location = clang_getDiagnosticLocation(warning.get());
    const std::vector<Token> tokens = tokens_in(unit, location, location);
    const std::string name = tokens.empty() ? "" : attribute_name(tokens[0].text);
    const bool is_late = has_text(take(clang_getDiagnosticSpelling(warning.get())), "must precede");
    if (is_refused(name)) refuse_at(location, "the attribute " + name);
    if (is_late && name.ends_with('"')) refuse_at(location, "an assembler name");
    if (is_late && !harmless_attributes.contains(name)) {
      refuse_at(location, "the attribute " + name + " after a definition");
    }
  }
}

// Of the files that are no system headers, as they are written.
std::vector<Token> user_tokens(CXTranslationUnit unit) {
  std::vector<Token> all;
  for (CXFile file : files_of(unit)) {
    const CXSourceLocation first = clang_getLocationForOffset(unit, file, 0);
    if (clang_Location_isInSystemHeader(first) != 0) continue;
    std::size_t size = 0;
    clang_getFileContents(unit, file, &size);
    const std::vector<Token> tokens =
        tokens_in(unit, first, clang_getLocationForOffset(unit, file, static_cast<unsigned>(size)));
    all.insert(all.end(), tokens.begin(), tokens.end());
  }
  return all;
}

// Pragmas leave no trace in Clang's tree, and macros can put one together. So their words are
// looked for in the text, even where the preprocessor skips it.
void refuse_pragmas(const std::vector<Token>& tokens) {
  const auto has_token = [&](const auto& test) {
    return std::any_of(tokens.begin(), tokens.end(), [&](const Token& t) { return test(t.text); });
  };
  const bool sets_options = has_token([](const std::string& t) { return has_text(t, "optimize"); });
  const bool sets_warnings =
      has_token([](const std::string& t) { return has_text(t, "diagnostic"); });
  const bool may_drop_attributes = has_token([](const std::string& text) {
    return is_refused(attribute_name(text)) || attribute_name(text) == "asm" || text == "__asm";
  });
  std::string_view before;  // The last token that is no parenthesis.
  for (const auto& [text, location] : tokens) {
    const bool is_string = text.ends_with('"');
    const bool is_pragma = has_text(before, "ragma") || has_text(before, "RAGMA");
    if (is_pragma && (text == "weak" || (is_string && has_text(text, "weak ")))) {
      refuse_at(location, "#pragma weak");
    }
    if (has_text(text, "redefine_extname")) refuse_at(location, "#pragma redefine_extname");
    if (is_string && sets_options &&
        (has_text(text, "wrapv") || has_text(text, "strict-overflow"))) {
      refuse_at(location, "a compiler option that defines signed overflow");
    }
    // Assembly is assembled even in a function that is never called.
    for (const std::string section : {"init_array", "fini_array", ".ctors", ".dtors"}) {
      if (is_string && has_text(text, "section") && has_text(text, section)) {
        refuse_at(location, "assembly that adds to " + section);
      }
    }
    if (sets_warnings && may_drop_attributes &&
        (has_text(text, "attributes") || has_text(text, "everything"))) {
      refuse_at(location, "turning off the warnings on attributes");
    }
    if (text != "(") before = text;
  }
}

}  // namespace

std::string unsupported_attribute(CXCursor declaration) {
  if (declaration.kind == CXCursor_UnexposedDecl && printed(declaration).starts_with("__asm")) {
    return "assembly outside a function";
  }
  if (clang_Cursor_hasAttrs(declaration) == 0) return {};
  const bool is_variable = declaration.kind == CXCursor_VarDecl;
  const bool is_defined = clang_Cursor_isNull(clang_getCursorDefinition(declaration)) == 0;
  // Headers rename many functions that have no body. That matters only where one is called.
  if (has_assembler_name(declaration) && (is_variable || is_defined)) return "an assembler name";
  const std::string text = printed(declaration);
  for (const std::string& attribute : refused_attributes) {
    if (has_text(text, "__attribute__((" + attribute)) return "the attribute " + attribute;
  }
  // Its address may be null.
  if (is_variable && !is_defined && clang_Cursor_getStorageClass(declaration) == CX_SC_Extern &&
      has_text(text, "__attribute__((weak")) {
    return "the attribute weak";
  }
  return {};
}

void refuse_unsupported_attributes(CXTranslationUnit unit) {
  for (const CXCursor& declaration : static_declarations(unit)) {
    const std::string attribute = unsupported_attribute(declaration);
    if (!attribute.empty()) refuse_at(clang_getCursorLocation(declaration), attribute);
  }
  refuse_dropped_attributes(unit);
  refuse_pragmas(user_tokens(unit));
}

bool is_only_for_inlining(CXCursor definition) {
  return clang_Cursor_isFunctionInlined(definition) != 0 &&
         clang_Cursor_getStorageClass(definition) == CX_SC_Extern &&
         has_text(printed(definition), "__attribute__((gnu_inline))");
}

std::set<std::string> renamed_functions(CXTranslationUnit unit) {
  std::set<std::string> names;
  for (const CXCursor& declaration : static_declarations(unit)) {
    if (has_assembler_name(declaration)) names.insert(spelling_of(declaration));
  }
  return names;
}

}  // namespace haltcert::c
