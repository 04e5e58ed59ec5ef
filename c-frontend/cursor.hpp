// What a single libclang cursor says: its kind, its type, its span and its constant value.
#pragma once

#include <clang-c/Index.h>

#include <optional>

#include "c-frontend/syntax.hpp"

namespace haltcert::c {

Type type_of(CXType type);

// Empty unless the cursor lies in the user's own file.
SourceSpan span_of(CXCursor cursor);

// The first `?` between two cursors, or else where the second begins.
SourcePoint question_mark_between(CXCursor before, CXCursor after);

// Positions in the file at which the cursor's text begins, and just after it ends.
std::size_t begin_of(CXCursor cursor);
std::size_t end_of(CXCursor cursor);

std::optional<Integer> constant_value(CXCursor expression);

// What kind of construct it is, for a refusal.
std::string describe(CXCursor cursor);

// Whether the type holds an array whose length is computed where the type is written.
bool has_variable_length(CXType type);

bool is_implicit_cast(CXCursor cursor);

}  // namespace haltcert::c
