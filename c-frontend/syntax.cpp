// From libclang's cursors to the plain tree.
#include <algorithm>
#include <set>
#include <unordered_map>

#include "c-frontend/attributes.hpp"
#include "c-frontend/clang.hpp"
#include "c-frontend/cursor.hpp"

namespace haltcert::c {
namespace {

using Kind = Node::Kind;

constexpr std::size_t deepest_tree = 2000;

const char* const no_twin = "a definition that Clang cannot print and read back";

bool is_null(CXCursor cursor) {
  return clang_Cursor_isNull(cursor) != 0;
}

Twins paired(CXCursor original, CXCursor twin) {
  return {original, twin.kind == original.kind ? twin : clang_getNullCursor()};
}

std::vector<Twins> paired_parts(const Twins& whole) {
  const std::vector<CXCursor> originals = parts_of(whole.original);
  std::vector<CXCursor> twins = parts_of(whole.twin);
  if (twins.size() != originals.size()) twins.assign(originals.size(), clang_getNullCursor());
  std::vector<Twins> parts;
  for (std::size_t i = 0; i < originals.size(); ++i) {
    parts.push_back(paired(originals[i], twins[i]));
  }
  return parts;
}

// A cast or a function may have parts before its last that the printer leaves out of the twin.
Twins last_part(const Twins& whole) {
  const std::vector<CXCursor> twins = parts_of(whole.twin);
  return paired(parts_of(whole.original).back(),
                twins.empty() ? clang_getNullCursor() : twins.back());
}

Node node_at(CXCursor cursor, Kind kind, std::string text = {}) {
  return {.kind = kind,
          .text = std::move(text),
          .type = type_of(clang_getCursorType(cursor)),
          .span = span_of(cursor),
          .place = place_of(clang_getCursorLocation(cursor))};
}

Node unsupported(CXCursor cursor, std::string what) {
  return node_at(cursor, Kind::Unsupported, std::move(what));
}

Node constant(CXCursor cursor) {
  const std::optional<Integer> value = constant_value(cursor);
  if (!value) return unsupported(cursor, "a size or label that is no 64-bit constant");
  Node node = node_at(cursor, Kind::Literal);
  node.value = *value;
  return node;
}

// A typedef, a function or an enumeration does nothing, but its names hide variables.
Node other_name(CXCursor declaration) {
  const bool is_enum = declaration.kind == CXCursor_EnumDecl;
  Node node;
  for (const CXCursor& named : is_enum ? parts_of(declaration) : std::vector{declaration}) {
    node.children.push_back({.text = spelling_of(named)});
  }
  return node;
}

class Reader {
 public:
  Reader(const std::string& twin_text, Unit& unit, std::set<std::string> renamed)
      : twin_text_(twin_text), unit_(unit), renamed_(std::move(renamed)) {}

  void read_declaration(const Twins& declaration) {
    const CXCursor cursor = declaration.original;
    if (cursor.kind == CXCursor_VarDecl) {
      unit_.globals[variable(declaration).declaration].has_file_scope = true;
    } else if (cursor.kind == CXCursor_FunctionDecl && clang_isCursorDefinition(cursor) != 0) {
      unit_.functions[spelling_of(cursor)] = {head(declaration), read(last_part(declaration)),
                                              is_only_for_inlining(cursor)};
    }
  }

 private:
  Node read(const Twins& cursors) {
    if (depth_ == deepest_tree) {
      refuse(node_at(cursors.original, Kind::Empty),
             "nesting deeper than " + std::to_string(deepest_tree));
    }
    ++depth_;
    Node node =
        clang_isExpression(cursors.original.kind) != 0 ? expression(cursors) : statement(cursors);
    --depth_;
    return node;
  }

  // A node whose children are the cursor's parts, filled up with Empty.
  Node branch(const Twins& cursors, Kind kind, std::size_t least_children = 0) {
    Node node = node_at(cursors.original, kind);
    for (const Twins& part : paired_parts(cursors)) node.children.push_back(read(part));
    node.children.resize(std::max(least_children, node.children.size()));
    return node;
  }

  Node statement(const Twins& cursors) {
    const CXCursor cursor = cursors.original;
    // clang-format off
    switch (cursor.kind) {
      case CXCursor_NullStmt: return node_at(cursor, Kind::Empty);
      case CXCursor_CompoundStmt: return branch(cursors, Kind::Block);
      case CXCursor_UnexposedStmt: return branch(cursors, Kind::Block);  // One with an attribute.
      case CXCursor_DeclStmt: return branch(cursors, Kind::Declarations);
      case CXCursor_VarDecl: return variable(cursors);
      case CXCursor_IfStmt: return branch(cursors, Kind::If, 3);
      case CXCursor_WhileStmt: case CXCursor_DoStmt: case CXCursor_ForStmt: return loop(cursors);
      case CXCursor_SwitchStmt: return branch(cursors, Kind::Switch);
      case CXCursor_CaseStmt: return case_label(cursors);
      case CXCursor_DefaultStmt: return branch(cursors, Kind::Default);
      case CXCursor_LabelStmt: return label(cursors);
      case CXCursor_GotoStmt:
        return node_at(cursor, Kind::Goto, spelling_of(clang_getCursorReferenced(cursor)));
      case CXCursor_BreakStmt: return node_at(cursor, Kind::Break);
      case CXCursor_ContinueStmt: return node_at(cursor, Kind::Continue);
      case CXCursor_ReturnStmt: return branch(cursors, Kind::Return, 1);
      case CXCursor_TypedefDecl:
        if (!has_variable_length(clang_getTypedefDeclUnderlyingType(cursor))) {
          return other_name(cursor);
        }
        return unsupported(cursor, "a typedef of an array of variable length");
      case CXCursor_FunctionDecl: case CXCursor_EnumDecl: return other_name(cursor);
      case CXCursor_StructDecl: case CXCursor_UnionDecl: case CXCursor_StaticAssert: return {};
      default: return unsupported(cursor, describe(cursor));
    }
    // clang-format on
  }

  Node expression(const Twins& cursors) {
    const CXCursor cursor = cursors.original;
    // clang-format off
    switch (cursor.kind) {
      case CXCursor_IntegerLiteral: case CXCursor_CharacterLiteral:
      case CXCursor_UnaryExpr: return constant(cursor);  // sizeof and _Alignof.
      case CXCursor_StringLiteral: return node_at(cursor, Kind::String, spelling_of(cursor));
      case CXCursor_DeclRefExpr: return name(cursor);
      case CXCursor_ParenExpr: return read(last_part(cursors));
      case CXCursor_UnaryOperator: return unary(cursors);
      case CXCursor_BinaryOperator: case CXCursor_CompoundAssignOperator: return binary(cursors);
      case CXCursor_ConditionalOperator: return conditional(cursors);
      case CXCursor_ArraySubscriptExpr: return subscript(cursors);
      case CXCursor_CallExpr: return call(cursors);
      case CXCursor_InitListExpr: return branch(cursors, Kind::List);
      case CXCursor_StmtExpr: return block_value(cursors);
      case CXCursor_CStyleCastExpr:
        if (!has_variable_length(clang_getCursorType(cursor))) return cast(cursors);
        return unsupported(cursor, "a cast that computes the length of an array");
      default:
        return is_implicit_cast(cursor) ? cast(cursors) : unsupported(cursor, describe(cursor));
    }
    // clang-format on
  }

  Node cast(const Twins& cursors) {
    Node node = node_at(cursors.original, Kind::Cast);
    node.children.push_back(read(last_part(cursors)));
    return node;
  }

  Node block_value(const Twins& cursors) {
    Node node = node_at(cursors.original, Kind::BlockValue);
    node.children = read(last_part(cursors)).children;
    return node;
  }

  Node name(CXCursor cursor) {
    const CXCursor declaration = clang_getCursorReferenced(cursor);
    if (declaration.kind == CXCursor_EnumConstantDecl) return constant(cursor);
    if (declaration.kind == CXCursor_FunctionDecl) return unsupported(cursor, "a function pointer");
    Node node = node_at(cursor, Kind::Name, spelling_of(declaration));
    node.declaration = id_of(declaration);
    return node;
  }

  Node unary(const Twins& cursors) {
    const Twins operand = last_part(cursors);
    if (is_null(operand.twin)) return unsupported(cursors.original, no_twin);
    const std::string before = twin_text(begin_of(cursors.twin), begin_of(operand.twin));
    const std::string after = twin_text(end_of(operand.twin), end_of(cursors.twin));
    if (before == "__extension__") return read(operand);
    static const std::map<std::string, Kind> kinds = {
        {"+_", Kind::Unary},         {"-_", Kind::Unary},          {"!_", Kind::Unary},
        {"~_", Kind::Unary},         {"&_", Kind::Address},        {"*_", Kind::Dereference},
        {"++_", Kind::PreIncrement}, {"_++", Kind::PostIncrement}, {"--_", Kind::PreIncrement},
        {"_--", Kind::PostIncrement}};
    const auto kind = kinds.find(before + "_" + after);
    if (kind == kinds.end()) return unsupported(cursors.original, "the operator " + before + after);
    Node node = branch(cursors, kind->second);
    node.text = (before + after).substr(0, 1);
    return node;
  }

  Node binary(const Twins& cursors) {
    static const std::set<std::string> arithmetic = {"+", "-", "*", "/",  "%",
                                                     "&", "|", "^", "<<", ">>"};
    static const std::set<std::string> comparisons = {"==", "!=", "<", "<=", ">", ">="};
    const std::vector<CXCursor> twins = parts_of(cursors.twin);
    if (twins.size() != 2) return unsupported(cursors.original, no_twin);
    Node node = branch(cursors, Kind::Binary);
    node.text = twin_text(end_of(twins[0]), begin_of(twins[1]));
    if (arithmetic.contains(node.text) || comparisons.contains(node.text)) return node;
    if (node.text == "&&" || node.text == "||") {
      node.kind = Kind::Logical;
    } else if (node.text == ",") {
      node.kind = Kind::Comma;
    } else if (node.text.ends_with('=') &&
               (node.text == "=" ||
                arithmetic.contains(node.text.substr(0, node.text.size() - 1)))) {
      node.kind = Kind::Assign;
      node.text.pop_back();
    } else {
      return unsupported(cursors.original, "the operator " + node.text);
    }
    return node;
  }

  Node conditional(const Twins& cursors) {
    Node node = branch(cursors, Kind::Conditional);
    const std::vector<CXCursor> parts = parts_of(cursors.original);
    node.question_mark = question_mark_between(parts[0], parts[1]);
    return node;
  }

  Node subscript(const Twins& cursors) {
    Node sum = branch(cursors, Kind::Binary);
    sum.text = "+";
    sum.type = sum.children[sum.children[0].type.kind == Type::Kind::Integer ? 1 : 0].type;
    Node node = node_at(cursors.original, Kind::Dereference);
    node.children.push_back(std::move(sum));
    return node;
  }

  Node call(const Twins& cursors) {
    CXCursor callee = parts_of(cursors.original).front();
    while (callee.kind == CXCursor_ParenExpr || is_implicit_cast(callee)) {
      callee = parts_of(callee).front();
    }
    const CXCursor function = clang_getCursorReferenced(callee);
    if (callee.kind != CXCursor_DeclRefExpr || function.kind != CXCursor_FunctionDecl) {
      return unsupported(cursors.original, "a call through a function pointer");
    }
    if (renamed_.contains(spelling_of(function))) {
      return unsupported(cursors.original, "an assembler name");
    }
    Node node = branch(cursors, Kind::Call);
    node.text = spelling_of(callee);
    node.children.erase(node.children.begin());
    return node;
  }

  Node loop(const Twins& cursors) {
    Node node = branch(cursors, Kind::Loop);
    std::vector<Node> parts = std::move(node.children);
    node.children.assign(4, {});
    std::vector<std::size_t> slots = {1, 3};
    node.text = "while";
    if (cursors.original.kind == CXCursor_DoStmt) {
      node.text = "do";
      slots = {3, 1};
    } else if (cursors.original.kind == CXCursor_ForStmt) {
      node.text = "for";
      slots = slots_of_for(cursors.twin);
    }
    if (slots.size() != parts.size()) return unsupported(cursors.original, no_twin);
    for (std::size_t i = 0; i < parts.size(); ++i) node.children[slots[i]] = std::move(parts[i]);
    return node;
  }

  // Which child of a Loop each part of a `for` is.
  [[nodiscard]] std::vector<std::size_t> slots_of_for(CXCursor twin) const {
    const std::vector<CXCursor> parts = parts_of(twin);
    std::vector<std::size_t> slots;
    for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
      const bool is_first = twin_text(begin_of(twin), begin_of(parts[i])) == "for(";
      const bool is_third = twin_text(end_of(parts[i]), begin_of(parts.back())) == ")";
      slots.push_back(is_first ? 0 : is_third ? 2 : 1);
    }
    if (!parts.empty()) slots.push_back(3);
    return slots;
  }

  Node case_label(const Twins& cursors) {
    const std::vector<CXCursor> parts = parts_of(cursors.original);
    Node node = node_at(cursors.original, Kind::Case);
    node.children.push_back(constant(parts.front()));
    node.children.push_back(constant(parts[parts.size() - 2]));  // Another in `case 1 ... 5`.
    node.children.push_back(read(last_part(cursors)));
    return node;
  }

  Node label(const Twins& cursors) {
    if (clang_isDeclaration(cursors.original.kind) != 0 || parts_of(cursors.original).empty()) {
      return unsupported(cursors.original, "__label__");
    }
    Node node = branch(cursors, Kind::Label);
    node.text = spelling_of(cursors.original);
    return node;
  }

  Node declared(CXCursor cursor) {
    Node node = node_at(cursor, Kind::Variable, spelling_of(cursor));
    node.declaration = id_of(cursor);
    node.children.resize(2);
    return node;
  }

  Node variable(const Twins& cursors) {
    const CXCursor cursor = cursors.original;
    const bool is_static = clang_Cursor_hasVarDeclGlobalStorage(cursor) == 1;
    const std::string attribute = unsupported_attribute(cursor);
    if (!attribute.empty()) return unsupported(cursor, attribute);
    Node node = declared(cursor);
    if (has_variable_length(clang_getCursorType(cursor))) {
      if (node.type.kind != Type::Kind::Array || parts_of(cursor).size() != 1 ||
          clang_getCursorType(cursor).kind != CXType_VariableArray) {
        return unsupported(cursor, "the type " + node.type.spelling);
      }
      node.children[0] = read(last_part(cursors));
    }
    const CXCursor initialiser = clang_Cursor_getVarDeclInitializer(cursor);
    const Twins source = paired(initialiser, clang_Cursor_getVarDeclInitializer(cursors.twin));
    if (!is_null(initialiser)) {
      // A global of an unnamed enum has no twin, since its type cannot be printed.
      const bool is_plain =
          depth_ == 0 && is_null(source.twin) && node.type.kind == Type::Kind::Integer;
      node.children[1] = is_plain ? constant(initialiser) : read(source);
    }
    if (is_static) {
      node.kind = Kind::StaticVariable;
      // A variable may be declared many times: the initialiser counts, or else a definition.
      const bool defines =
          !is_null(initialiser) || clang_Cursor_getStorageClass(cursor) != CX_SC_Extern;
      Global& global = unit_.globals[node.declaration];
      if (!global.is_defined || !is_null(initialiser)) global.variable = node;
      global.is_defined = global.is_defined || defines;
      if (!is_null(initialiser)) unit_.initialised.push_back(node.declaration);
    }
    return node;
  }

  Node head(const Twins& cursors) {
    const CXCursor function = cursors.original;
    Node node = node_at(function, Kind::Declarations, spelling_of(function));
    node.type = type_of(clang_getCursorResultType(function));
    for (int i = 0; i < clang_Cursor_getNumArguments(function); ++i) {
      const Twins argument =
          paired(clang_Cursor_getArgument(function, i), clang_Cursor_getArgument(cursors.twin, i));
      Node parameter = declared(argument.original);
      if (has_variable_length(clang_getCursorType(argument.original))) {
        parameter.children[0] = branch(argument, Kind::List);
      }
      if (parameter.type.is_address()) parameter.type.kind = Type::Kind::Pointer;
      node.children.push_back(std::move(parameter));
    }
    return node;
  }

  DeclarationId id_of(CXCursor declaration) {
    const CXCursor canonical = clang_getCanonicalCursor(declaration);
    const unsigned hash = clang_hashCursor(canonical);
    for (auto [known, end] = ids_.equal_range(hash); known != end; ++known) {
      if (clang_equalCursors(known->second.first, canonical) != 0) return known->second.second;
    }
    const DeclarationId id = ids_.size() + 1;
    ids_.insert({hash, {canonical, id}});
    return id;
  }

  // Without white space.
  [[nodiscard]] std::string twin_text(std::size_t begin, std::size_t end) const {
    std::string text = begin < end ? twin_text_.substr(begin, end - begin) : "";
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n'; });
    return text;
  }

  const std::string& twin_text_;
  Unit& unit_;
  std::set<std::string> renamed_;
  std::unordered_multimap<unsigned, std::pair<CXCursor, DeclarationId>> ids_;
  std::size_t depth_ = 0;
};

}  // namespace

Unit read_unit(const std::vector<Twins>& declarations, const std::string& twin_text,
               const std::string& file) {
  Unit unit{.file = file};
  if (declarations.empty()) return unit;
  CXTranslationUnit parsed = clang_Cursor_getTranslationUnit(declarations[0].original);
  refuse_unsupported_attributes(parsed);
  Reader reader(twin_text, unit, renamed_functions(parsed));
  for (const Twins& declaration : declarations) reader.read_declaration(declaration);
  return unit;
}

}  // namespace haltcert::c
