#include "c-frontend/cursor.hpp"

#include "c-frontend/clang.hpp"

namespace haltcert::c {
namespace {

std::optional<IntegerType> integer_type_of(CXType type) {
  if (clang_isVolatileQualifiedType(type) != 0) return std::nullopt;
  if (type.kind == CXType_Enum) {
    const CXType underlying = clang_getEnumDeclIntegerType(clang_getTypeDeclaration(type));
    return integer_type_of(clang_getCanonicalType(underlying));
  }
  const auto sized = [&](const char* name, bool is_signed) {
    return IntegerType{name, static_cast<std::size_t>(8 * clang_Type_getSizeOf(type)), is_signed};
  };
  // clang-format off
  switch (type.kind) {
    case CXType_Bool: return IntegerType{"_Bool", 1, false};
    case CXType_Char_S: return sized("char", true);
    case CXType_SChar: return sized("signed char", true);
    case CXType_UChar: return sized("unsigned char", false);
    case CXType_Short: return sized("short", true);
    case CXType_UShort: return sized("unsigned short", false);
    case CXType_Int: return sized("int", true);
    case CXType_UInt: return sized("unsigned int", false);
    case CXType_Long: return sized("long", true);
    case CXType_ULong: return sized("unsigned long", false);
    case CXType_LongLong: return sized("long long", true);
    case CXType_ULongLong: return sized("unsigned long long", false);
    case CXType_Int128: return sized("__int128", true);
    case CXType_UInt128: return sized("unsigned __int128", false);
    default: return std::nullopt;
  }
  // clang-format on
}

SourcePoint point_of(CXTranslationUnit unit, CXSourceLocation location) {
  CXFile file = nullptr;
  unsigned line = 0;
  unsigned column = 0;
  unsigned offset = 0;
  clang_getExpansionLocation(location, &file, &line, &column, &offset);
  CXFile own = clang_getFile(unit, take(clang_getTranslationUnitSpelling(unit)).c_str());
  if (clang_File_isEqual(file, own) == 0) return {};
  return {line, column, offset};
}

std::size_t offset_of(CXSourceLocation location) {
  unsigned offset = 0;
  clang_getExpansionLocation(location, nullptr, nullptr, nullptr, &offset);
  return offset;
}

}  // namespace

Type type_of(CXType type) {
  Type result{.kind = Type::Kind::Integer, .spelling = take(clang_getTypeSpelling(type))};
  type = clang_getCanonicalType(type);
  CXType element = type;
  const bool is_volatile = clang_isVolatileQualifiedType(type) != 0;
  if (type.kind == CXType_Pointer) {
    result.kind = Type::Kind::Pointer;
    element = clang_getPointeeType(type);
  } else if (clang_getArrayElementType(type).kind != CXType_Invalid) {
    result.kind = Type::Kind::Array;
    element = clang_getArrayElementType(type);
    if (type.kind == CXType_ConstantArray) result.length = clang_getArraySize(type);
  }
  if (const auto integer = integer_type_of(element); integer && !is_volatile) {
    result.integer = *integer;
  } else if (element.kind != CXType_Void || is_volatile) {
    result.kind = Type::Kind::Other;
  } else if (type.kind == CXType_Void) {
    result.kind = Type::Kind::Void;
  }
  return result;
}

SourceSpan span_of(CXCursor cursor) {
  CXTranslationUnit unit = clang_Cursor_getTranslationUnit(cursor);
  const CXSourceRange range = clang_getCursorExtent(cursor);
  const SourcePoint first = point_of(unit, clang_getRangeStart(range));
  const SourcePoint end = point_of(unit, clang_getRangeEnd(range));
  if (first.line == 0 || end.offset <= first.offset) return {first, first};
  return {first, {end.line, end.column - 1, end.offset - 1}};
}

SourcePoint question_mark_between(CXCursor before, CXCursor after) {
  CXTranslationUnit unit = clang_Cursor_getTranslationUnit(before);
  const CXSourceLocation end = clang_getRangeStart(clang_getCursorExtent(after));
  const CXSourceRange gap = clang_getRange(clang_getRangeEnd(clang_getCursorExtent(before)), end);
  CXToken* tokens = nullptr;
  unsigned count = 0;
  clang_tokenize(unit, gap, &tokens, &count);
  unsigned i = 0;
  while (i < count && clang_getTokenKind(tokens[i]) == CXToken_Comment) ++i;
  const bool found = i < count && take(clang_getTokenSpelling(unit, tokens[i])) == "?";
  const SourcePoint point = point_of(unit, found ? clang_getTokenLocation(unit, tokens[i]) : end);
  clang_disposeTokens(unit, tokens, count);
  return point;
}

std::size_t begin_of(CXCursor cursor) {
  return offset_of(clang_getRangeStart(clang_getCursorExtent(cursor)));
}

std::size_t end_of(CXCursor cursor) {
  return offset_of(clang_getRangeEnd(clang_getCursorExtent(cursor)));
}

std::optional<Integer> constant_value(CXCursor expression) {
  constexpr long long widest_result = 8;
  if (clang_Type_getSizeOf(clang_getCursorType(expression)) > widest_result) return std::nullopt;
  CXEvalResult result = clang_Cursor_Evaluate(expression);
  if (result == nullptr) return std::nullopt;
  std::optional<Integer> value;
  if (clang_EvalResult_getKind(result) == CXEval_Int) {
    value = Integer(clang_EvalResult_isUnsignedInt(result) != 0
                        ? std::to_string(clang_EvalResult_getAsUnsigned(result))
                        : std::to_string(clang_EvalResult_getAsLongLong(result)));
  }
  clang_EvalResult_dispose(result);
  return value;
}

std::string describe(CXCursor cursor) {
  static const std::map<CXCursorKind, std::string> names = {
      {CXCursor_FloatingLiteral, "a floating-point number"},
      {CXCursor_MemberRefExpr, "a member of a struct or union"},
      {CXCursor_CompoundLiteralExpr, "a compound literal"},
      {CXCursor_GenericSelectionExpr, "_Generic"},
      {CXCursor_GCCAsmStmt, "inline assembly"},
      {CXCursor_IndirectGotoStmt, "a computed goto"},
      {CXCursor_AddrLabelExpr, "the address of a label"},
      {CXCursor_UnexposedExpr, "a designated initialiser, built-in or GNU operator"}};
  const auto name = names.find(cursor.kind);
  return name != names.end() ? name->second : take(clang_getCursorKindSpelling(cursor.kind));
}

bool has_variable_length(CXType type) {
  type = clang_getCanonicalType(type);
  if (type.kind == CXType_Invalid) return false;
  return type.kind == CXType_VariableArray || has_variable_length(clang_getPointeeType(type)) ||
         has_variable_length(clang_getArrayElementType(type));
}

bool is_implicit_cast(CXCursor cursor) {
  const std::vector<CXCursor> parts = parts_of(cursor);
  return cursor.kind == CXCursor_UnexposedExpr && parts.size() == 1 &&
         clang_equalRanges(clang_getCursorExtent(cursor), clang_getCursorExtent(parts[0])) != 0;
}

}  // namespace haltcert::c
