// Attributes, assembler names and pragmas that run code which no statement calls, or make a name or
// an operator mean something else. The translation has none of this, so it is refused.
#pragma once

#include <clang-c/Index.h>

#include <set>
#include <string>

namespace haltcert::c {

// Throws InputError on those that act whether or not a run comes to them. That includes those that
// GCC honours and Clang drops.
void refuse_unsupported_attributes(CXTranslationUnit unit);

// What the declaration has that is not supported, such as "the attribute cleanup"; or empty.
std::string unsupported_attribute(CXCursor declaration);

// Whether this is GNU C's `extern inline`, which gives the linker no definition.
bool is_only_for_inlining(CXCursor definition);

// The functions that some declaration, in any scope, gives an assembler name.
std::set<std::string> renamed_functions(CXTranslationUnit unit);

}  // namespace haltcert::c
