// What the parts of a translated C program stand for in its source. The library `c-map` gets this
// from the haltcert-c executable, so its users do not load libclang.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "witness-format/systems/system.hpp"

namespace haltcert {

// Lines and columns count from 1, a tab as one column. Inside a macro this is the place of its
// use. Line 0 means no place in the user's file.
struct SourcePoint {
  std::size_t line = 0;
  std::size_t column = 0;
  std::size_t offset = 0;  // In System::source, from 0.
};

struct SourceSpan {
  SourcePoint first;
  SourcePoint last;  // The last character.
};

// A variable of integer type that C code can name at some place.
struct ScopedVariable {
  std::string name;          // In C. System::variables may differ, to keep names distinct.
  std::size_t position = 0;  // Among the arguments of every location.
  std::string type;          // A built-in type, such as "unsigned long".
  std::size_t bits = 0;      // 1 for _Bool.
  bool is_signed = false;
  std::size_t declaration = 0;  // Tells it from others of its name.
};

// Calls are inlined, so one place in the source may have several locations.
struct LocationInfo {
  enum class Kind : std::uint8_t {
    Internal,   // The start, or the middle of a statement.
    Statement,  // Just before a statement or declaration; once for a loop. See `Blocks`.
    LoopHead,   // Before each test of a loop's condition. The span is the loop, from its keyword.
    Label,      // Where jumps arrive: a label, the top of a `do`, or a recursive function.
    End,        // The run is over. No rule leaves it.
  };
  Kind kind = Kind::Internal;
  std::string function;
  SourceSpan span;
  std::vector<ScopedVariable> scope;  // Without the shadowed ones.
};

// Something that a waypoint can observe while a rule is taken.
struct SourceEvent {
  enum class Kind : std::uint8_t {
    Branch,  // A condition has been decided; `at` is the `if`, `while`, `for`, `do` or `?`.
    Switch,  // The same for `switch`: `value` is its operand, and `taken` is false for the default.
    Call,    // The arguments are evaluated; `at` is the closing parenthesis. Only with a body.
    Return,  // That call returns `value` (0 if it has none); `at` as for the call.
    Nondet,  // A __VERIFIER_nondet function returns `value`; `at` as for a call.
  };
  Kind kind = Kind::Branch;
  std::string function;  // The one that holds `at`.
  std::string callee;
  SourcePoint at;
  SourceSpan span;  // The condition, or the call.
  bool taken = false;
  Term value;        // Over the rule's Current and Local variables; one Local for Nondet.
  std::string type;  // Of `value`, as in ScopedVariable; empty if there is none.
};

// A rule never covers more than one statement or condition; a statement may need several.
struct RuleInfo {
  std::string function;
  SourceSpan span;                  // That statement or condition.
  std::vector<SourceEvent> events;  // In the order in which they happen.
  Term defined;  // The part of Rule::exact which says that no behaviour is undefined.
};

enum class Construct : std::uint8_t { Statement, Block, Loop, Condition, Call };

// Of a condition that has && or ||.
struct Operands {
  std::vector<SourceSpan> spans;  // Those of its outermost operator.
  bool is_conjunction = false;
  bool is_chain = false;   // There are several, and none has && or || itself.
  bool are_plain = false;  // Each is text of its own that only computes with variables.
};

// Something in the text that a witness can name, whether or not a run could reach it.
struct SourceConstruct {
  Construct kind = Construct::Statement;
  std::string function;
  SourcePoint at;
  // Where its locations and events are. It differs for a label and for the `while` of a `do`.
  SourcePoint means;
  SourceSpan head;            // What begins here or later, up to the last, is part of nothing else.
  std::string obstacle;       // What it is, if the system does not show when a run passes it.
  bool is_several = false;    // A macro holds more than one such condition or call.
  std::size_t last_line = 0;  // Of a statement or block.
  std::string callee;
  bool ends_run = false;  // The callee is one of the library that never returns.
  Operands operands;
};

// Whether the entry of each block gets a Statement location. No step or cut point changes by it.
enum class Blocks : std::uint8_t { Unmarked, Marked };

struct ProgramMap {
  // The locations, variables and steps that load_system gives. All locations have the same arity.
  System system;
  std::vector<LocationInfo> locations;      // Parallel to system.locations.
  std::vector<RuleInfo> rules;              // Parallel to system.rules.
  std::vector<SourceConstruct> constructs;  // In the order of the text.
};

// A C expression without side effects. Its names, types and macros mean what they mean at the
// place, and its variables must be in the place's scope. It may use `\at(e, AnyPrev)`,
// `\at(e, LastPrev)` and `\result`.
struct ExpressionQuery {
  LocationInfo place;
  std::string text;
  std::string result_type;      // Of `\result`; int if empty.
  bool without_macros = false;  // It is a fault if a word of the text is a macro.
};

// With n variables in the system, the terms use Current i for variable i, Current n + i for its
// AnyPrev value, Current 2n + i for its LastPrev value, and Current 3n for `\result`.
struct TranslatedExpression {
  enum class Fault : std::uint8_t { None, Malformed, Undeclared, Unsupported };
  Fault fault = Fault::None;
  std::string error;  // Why there is no translation, or empty.
  Term holds;         // The expression is not 0.
  Term defined;       // Its evaluation is defined, if each variable has a value of its type.
  // Results that no term states, such as that of x & y. There are seldom any. The true ones meet
  // `facts`; if `facts and exact` holds, they are the true ones.
  std::vector<Sort> locals;
  Term facts;
  Term exact;
};

// Translates the bytes of a C file called `name`. Throws InputError.
ProgramMap parse_program_map(const std::string& bytes, const std::string& name, Integers integers,
                             Blocks blocks);

// One answer for each query, in order. Throws InputError if an included file has changed.
std::vector<TranslatedExpression> translate_expressions(
    const ProgramMap& map, const std::vector<ExpressionQuery>& queries);

}  // namespace haltcert
