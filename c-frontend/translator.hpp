// Walks a program once from main, inlining calls, and builds its system.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "c-frontend/effects.hpp"
#include "c-frontend/graph.hpp"
#include "c-frontend/memory.hpp"

namespace haltcert::c {

// A variable of one inlined call, a global, or a temporary.
struct Binding {
  DeclarationId declaration = 0;
  std::string name;
  Type type;
  std::size_t position = 0;  // Of an integer or a pointer.
  // What a pointer points into; the array; or the integer itself, once its address is taken.
  Object* object = nullptr;
  bool is_static = false;
  std::size_t depth = 0;  // The nesting of its declaration. What is less deep lives longer.
};

class Translator {
 public:
  Translator(const Unit& unit, Integers integers, Blocks blocks = Blocks::Unmarked);

  // Each of these two may be called once, and throws InputError.
  ProgramMap translate_program();
  TranslatedExpression translate_formula(const Node& expression,
                                         const std::vector<Binding>& variables);

 private:
  using Kind = Node::Kind;
  using Scope = std::vector<Binding*>;

  struct Branches {
    Flow yes;
    Flow no;
  };
  struct Jump {
    Flow flow;
    Scope scope;  // At its origin.
  };
  struct Label {
    std::optional<std::size_t> location;  // Known once the walk has come to the label.
    Scope scope;
    std::vector<Jump> waiting;
  };
  // One inlined call.
  struct Frame {
    const Function* function = nullptr;
    Scope scope;
    Binding* result = nullptr;  // If the caller uses it.
    Flow returns;
    Flow* breaks = nullptr;
    Flow* continues = nullptr;
    std::map<std::string, Label> labels;
    std::map<const Node*, Jump> cases;
  };
  // The copy of a recursive function that calls enter, never to return.
  struct Descent {
    std::size_t entry = 0;
    Scope parameters;
  };
  // What an assignment writes to: a variable, or else the element at `pointer`.
  struct Target {
    const Node* node = nullptr;
    Binding* variable = nullptr;
    Value pointer;
  };

  // Counts a level of nesting while it lives, and refuses a program that has grown too large.
  class Nested {
   public:
    Nested(Translator& translator, const Node& node);
    ~Nested() { --depth_; }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;

   private:
    std::size_t& depth_;
  };

  // translator.cpp: the flow of control.
  Frame& frame() { return frames_.back(); }
  [[nodiscard]] std::string function_name() const;
  // Whether one run may come to this point of the walk more than once.
  [[nodiscard]] bool is_repeated() const;
  // The one step of the flow. If there are several they first meet in a new location, and earlier
  // values lose their meaning.
  Step& step();
  Arithmetic arithmetic() { return {step(), integers_}; }
  Memory memory() { return {step(), integers_}; }
  Flow take_flow() { return std::exchange(flow_, {}); }
  std::size_t add_location(const std::string& name, LocationInfo::Kind kind,
                           const SourceSpan& span);
  void continue_at(std::size_t location);
  void begin_part(const std::string& name, LocationInfo::Kind kind, const SourceSpan& span);
  SourceEvent event_at(SourceEvent::Kind kind, const SourcePoint& at, const SourceSpan& span);

  // variables.cpp
  void declare_globals();
  Binding& add_binding(const Node& variable);
  void declare(const Node& variable);
  void declare_array(Binding& array, const Node& variable);
  void initialise(Binding& variable, const Node& initialiser);
  void leave_scope(std::size_t size);
  Binding& temporary(const Type& type);
  Binding& binding_of(const Node& name);
  [[nodiscard]] std::vector<ScopedVariable> visible_variables() const;
  Value read(const Binding& variable);
  void write(Binding& variable, const Value& value, const Node& cause);
  void make_arbitrary(const Binding& variable);

  // statements.cpp
  void statement(const Node& node);
  LocationInfo::Kind kind_before(const Node& statement);
  void simple_statement(const Node& node);
  void block(const Node& node);
  Branches decide(const Node& condition, const SourcePoint& at);
  void if_statement(const Node& node);
  void loop(const Node& node);
  void switch_statement(const Node& node);
  void land(Jump jump, const Scope& scope, bool may_hold_values = false);
  void label(const Node& node);
  void go_to(const Node& node);
  void return_statement(const Node& node);

  // expressions.cpp
  Value value(const Node& node);
  void discard(const Node& node);
  Branches branches(const Node& condition);
  [[nodiscard]] bool splits_step(const Node& node) const;
  [[nodiscard]] bool is_formula(const Node& node) const;
  std::vector<Value> operands(const Node& whole, const std::vector<const Node*>& nodes);
  std::vector<Value> operands(const Node& whole);
  std::vector<Value> operands_in_both_orders(const Node& whole,
                                             const std::vector<const Node*>& nodes);
  Value value_if(const Term& condition, const Node& node);
  Value converted(const Value& operand, const Node& from, const Type& to);
  Value cast(const Node& node);
  Value binary(const Node& node);
  Value logical(const Node& node);
  Value conditional(const Node& node, bool is_used);
  Value block_value(const Node& node, bool is_used);
  Value assignment(const Node& node);
  Value load(const Target& target);
  void store(const Target& target, const Value& operand);

  // pointers.cpp
  [[nodiscard]] bool is_allocation(const Node& node) const;
  Value allocate(const Node& call, const IntegerType& element);
  Value address_of(const Node& node);
  static const Value& usable(const Value& pointer, const Node& use, const IntegerType& element);
  Value advance(const Value& pointer, const std::string& op, const Value& distance,
                const Node& node);
  Value pointer_binary(const Node& node, const Value& left, const Value& right);

  // calls.cpp
  Value call(const Node& node, bool is_used);
  Scope pass_arguments(const Node& call, const std::vector<Value>& arguments);
  void inline_call(const Node& call, const std::vector<Value>& arguments, Binding* result);
  void recursive_call(const Node& call, const std::vector<Value>& arguments, Binding* result);
  void descend(const Node& call, const std::vector<Value>& arguments);
  void skip_call(const Node& call, const Binding* result);

  // library.cpp
  Value library_call(const Node& node, bool is_used);
  Value nondeterministic(const Node& node);
  Value output(const Node& node, bool is_used);

  const Unit& unit_;
  Integers integers_;
  Blocks blocks_;
  EffectTable effects_;
  Graph graph_;
  Flow flow_;
  Flow endings_;     // Steps that end the run.
  SourceSpan span_;  // Of the statement or condition at hand.
  bool wants_formula_ = false;
  std::size_t depth_ = 0;
  std::size_t repetitions_ = 0;  // Loops, and functions with labels, around this point.
  std::map<std::size_t, const Node*> first_statements_;  // By offset.

  std::deque<Frame> frames_;
  std::deque<Binding> bindings_;
  std::deque<Object> objects_;
  Object string_literals_;
  std::map<DeclarationId, Binding*> globals_;
  // Calls share their variables, except with calls of the same function around them.
  std::map<std::pair<DeclarationId, std::size_t>, std::size_t> positions_;
  std::vector<std::size_t> temporaries_;
  std::size_t temporaries_in_use_ = 0;

  std::map<std::string, Descent> descents_;
  std::vector<std::string> unrolled_;  // The recursive calls around this point that will return.
};

}  // namespace haltcert::c
