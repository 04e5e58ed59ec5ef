// The few parts of libclang that the parser needs, with their memory managed.
#pragma once

#include <clang-c/Index.h>

#include <memory>
#include <string>
#include <vector>

#include "c-frontend/syntax.hpp"

namespace haltcert::c {

// The text of a libclang string, which is freed.
std::string take(CXString string);

std::string spelling_of(CXCursor cursor);

// The declarations, statements and expressions directly below a cursor.
std::vector<CXCursor> parts_of(CXCursor cursor);

// A declaration as Clang prints it: with macros expanded.
std::string printed(CXCursor declaration);

// "file:line", where a macro counts as the place of its use.
std::string place_of(CXSourceLocation location);

// The main file and those that it includes, each once, in the order of reading.
std::vector<CXFile> files_of(CXTranslationUnit unit);

// One run of Clang's parser over `text`, as the content of `file`.
class Parsed {
 public:
  Parsed(const std::string& text, const std::string& file, const std::vector<std::string>& options);
  [[nodiscard]] CXCursor root() const { return clang_getTranslationUnitCursor(unit_.get()); }
  // With its place, or empty if there is none.
  [[nodiscard]] std::string first_error() const;
  [[nodiscard]] std::vector<IncludedFile> included() const;

 private:
  std::unique_ptr<void, void (*)(CXIndex)> index_;
  std::unique_ptr<CXTranslationUnitImpl, void (*)(CXTranslationUnit)> unit_;
};

// libclang 14 does not say which operator an expression has, nor which clauses a `for` has, and
// macros may hide both in the user's text. So each definition is printed without macros and parsed
// again. That copy is its twin, and the answers are read off the twin's text.
struct Twins {
  CXCursor original;
  CXCursor twin;  // Null if there is none of the same shape.
};

// The tree of these file-scope declarations. `twin_text` is the text that holds the twins.
Unit read_unit(const std::vector<Twins>& declarations, const std::string& twin_text,
               const std::string& file);

}  // namespace haltcert::c
