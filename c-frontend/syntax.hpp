// A C program as a plain tree. Only the files that include clang.hpp know of libclang.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "c-frontend/program_map.hpp"

namespace haltcert::c {

struct IntegerType {
  std::string name;
  std::size_t bits = 0;  // 1 for _Bool, 0 for the target of a `void *`.
  bool is_signed = false;
};

inline IntegerType int_type() {
  return {"int", 32, true};
}

struct Type {
  // Pointers and arrays are those of integers. All that the translation lacks is Other.
  enum class Kind : std::uint8_t { Void, Integer, Pointer, Array, Other };
  Kind kind = Kind::Void;
  IntegerType integer;                // The type itself, or that of the elements.
  std::optional<std::size_t> length;  // Of an array, if it is constant.
  std::string spelling;

  [[nodiscard]] bool is_address() const { return kind == Kind::Pointer || kind == Kind::Array; }
};

// Tells variables apart, whatever their names.
using DeclarationId = std::size_t;

struct Node {
  // After each kind: what `text` holds; the children.
  enum class Kind : std::uint8_t {
    Empty,  // ; as a declaration, an Empty for each name that it gives to something but a variable.
    Unsupported,  // What it is. Refused if the translation comes to it.
    Literal,
    String,          // As C spells it, in one piece, with no escape for what is printable.
    Name,            // The variable's name.
    Unary,           // One of + - ! ~; the operand.
    Address,         // ; the operand.
    Dereference,     // ; the pointer. a[i] is *(a + i).
    PreIncrement,    // + or -; the operand.
    PostIncrement,   // + or -; the operand.
    Binary,          // The operator; the operands.
    Logical,         // && or ||; the operands.
    Comma,           // ; the operands.
    Assign,          // The operator before the =, if any; the operands.
    Conditional,     // ; the three operands.
    Cast,            // ; the operand. Implicit conversions are casts too.
    Call,            // The function's name; the arguments.
    BlockValue,      // ; the statements of a GNU statement expression.
    List,            // ; the initialisers between braces.
    Block,           // ; the statements.
    Declarations,    // ; the variables.
    Variable,        // Its name; the length of a variable array or Empty, the initialiser or Empty.
    StaticVariable,  // As Variable, but one for the whole run.
    If,              // ; condition, then, else or Empty.
    Loop,            // while, for or do; first clause, condition, third clause (or Empty), body.
    Switch,          // ; operand, body.
    Case,            // ; lowest value, highest value, statement.
    Default,         // ; statement.
    Label,           // Its name; statement.
    Goto,            // The label.
    Break,
    Continue,
    Return,  // ; the value or Empty.
  };
  Kind kind = Kind::Empty;
  std::string text;
  Type type;
  Integer value;  // Of a Literal.
  DeclarationId declaration = 0;
  SourceSpan span;
  SourcePoint question_mark;  // Of a Conditional.
  std::string place;          // "file:line", for refusals.
  std::vector<Node> children;
};

struct Function {
  Node head;  // Its name, result type and span; the children are its parameters.
  Node body;
  bool is_only_for_inlining = false;  // It stands beside the library's, as in glibc's headers.
};

struct Global {
  Node variable;
  bool is_defined = false;  // Otherwise only `extern`, and its value is unknown.
  bool has_file_scope = false;
};

struct Unit {
  std::string file;
  std::vector<IncludedFile> included;
  std::map<std::string, Function> functions;  // Those with a body.
  std::map<DeclarationId, Global> globals;    // With the static variables of functions.
  std::vector<DeclarationId> initialised;     // The globals with an initialiser, in their order.
};

// `text` is the content of `file`. Throws InputError if it is not C.
Unit parse(const std::string& text, const std::string& file, Integers integers);

// Throws InputError: "file:line: <construct> is not supported".
[[noreturn]] void refuse(const Node& node, const std::string& construct);

// Whether the node, or one below it, passes the test.
template <class Test>
bool contains(const Node& node, const Test& test) {
  if (test(node)) return true;
  for (const Node& child : node.children) {
    if (contains(child, test)) return true;
  }
  return false;
}

}  // namespace haltcert::c
