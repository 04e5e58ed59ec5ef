// Declarations, scopes and temporaries.
#include <algorithm>
#include <set>

#include "c-frontend/translator.hpp"

namespace haltcert::c {

// Those that the program can use, and the integers of the user's file, which a witness may name.
void Translator::declare_globals() {
  const Effects& of_main = effects_.of_function("main");
  std::set<DeclarationId> used = of_main.reads;
  for (std::size_t known = 0; known != used.size();) {
    known = used.size();
    for (const auto& [id, global] : unit_.globals) {
      if (used.contains(id)) used.merge(effects_.direct(global.variable).reads);
    }
  }
  for (const auto& [id, global] : unit_.globals) {
    const Node& variable = global.variable;
    const bool is_nameable = variable.type.kind == Type::Kind::Integer && global.is_defined &&
                             variable.span.first.line != 0;
    if (variable.type.kind == Type::Kind::Other || !(used.contains(id) || is_nameable)) continue;
    Binding& binding = *(globals_[id] = &add_binding(variable));
    binding.is_static = true;
    if (variable.type.is_address() && !global.is_defined) {
      refuse(variable, "an extern array or pointer");
    }
    if (variable.type.kind == Type::Kind::Array) {
      declare_array(binding, variable);
      memory().clear(*binding.object);
    } else if (global.is_defined) {
      write(binding, constant_of(0), variable);
    } else {
      make_arbitrary(binding);
    }
  }
  // An initialiser may read the constants above it.
  for (const DeclarationId id : unit_.initialised) {
    if (!globals_.contains(id)) continue;
    initialise(*globals_.at(id), unit_.globals.at(id).variable.children[1]);
  }
}

Binding& Translator::add_binding(const Node& variable) {
  Binding& binding =
      bindings_.emplace_back(Binding{variable.declaration, variable.text, variable.type});
  binding.depth = depth_;
  if (variable.type.kind != Type::Kind::Integer && variable.type.kind != Type::Kind::Pointer) {
    return binding;
  }
  const auto calls = std::count_if(frames_.begin(), frames_.end(), [&](const Frame& other) {
    return other.function == frames_.back().function;
  });
  const auto [entry, is_new] = positions_.try_emplace({variable.declaration, calls});
  if (is_new) entry->second = graph_.add_variable(variable.text, function_name(), false);
  binding.position = entry->second;
  return binding;
}

void Translator::declare(const Node& variable) {
  if (variable.kind == Kind::Empty) {
    for (const Node& other : variable.children) {
      frame().scope.push_back(
          &bindings_.emplace_back(Binding{.name = other.text, .is_static = true}));
    }
    return;
  }
  if (variable.kind == Kind::Unsupported) refuse(variable, variable.text);
  if (variable.kind == Kind::StaticVariable) {
    const auto global = globals_.find(variable.declaration);
    if (global != globals_.end()) frame().scope.push_back(global->second);
    return;
  }
  Binding& binding = add_binding(variable);
  if (variable.type.kind == Type::Kind::Array) declare_array(binding, variable);
  frame().scope.push_back(&binding);
  const Node& initialiser = variable.children[1];
  const bool uses_itself = effects_.direct(initialiser).reads.contains(variable.declaration);
  if (uses_itself && variable.type.kind == Type::Kind::Array) {
    refuse(initialiser, "an array in its own initialiser");
  }
  if (initialiser.kind == Kind::Empty || uses_itself) make_arbitrary(binding);
  initialise(binding, initialiser);
}

void Translator::declare_array(Binding& array, const Node& variable) {
  const Node& computed = variable.children[0];
  if (!variable.type.length && computed.kind == Kind::Empty) {
    refuse(variable, "an array of unknown length");
  }
  const Term length = variable.type.length ? number(*variable.type.length) : value(computed).term;
  if (!variable.type.length) step().defined.push_back(fold(Op::Ge, {length, number(1)}));
  const bool has_many_copies = !frames_.empty() && effects_.is_recursive(function_name());
  const IntegerType& element = variable.type.integer;
  array.object = &objects_.emplace_back(
      has_many_copies ? Object{.element = element}
                      : make_object(variable.text, element, length, graph_, step()));
  // One of variable length also ends at a jump back within its block.
  array.object->depth = array.depth + (variable.type.length ? 0 : 1);
}

void Translator::initialise(Binding& variable, const Node& initialiser) {
  if (initialiser.kind == Kind::Empty) return;
  if (variable.type.kind == Type::Kind::Other) {
    refuse(initialiser, "a variable of type " + variable.type.spelling);
  }
  if (variable.type.kind != Type::Kind::Array) {
    const bool is_braced = initialiser.kind == Kind::List && initialiser.children.size() == 1;
    const Node& source = is_braced ? initialiser.children[0] : initialiser;
    write(variable, converted(value(source), source, variable.type), source);
    return;
  }
  Object& object = *variable.object;
  if (initialiser.kind == Kind::String) {
    memory().forget(object);
    return;
  }
  if (initialiser.kind != Kind::List || initialiser.children.size() > variable.type.length) {
    refuse(initialiser, "this initialiser of an array");
  }
  const std::vector<Value> elements = operands(initialiser);
  const Type element{Type::Kind::Integer, object.element};
  memory().clear(object);
  for (std::size_t i = 0; i < elements.size(); ++i) {
    memory().store({number(i + 1), {}, &object},
                   converted(elements[i], initialiser.children[i], element), object.element);
  }
}

void Translator::leave_scope(std::size_t size) {
  for (Scope& scope = frame().scope; scope.size() > size; scope.pop_back()) {
    const Binding& variable = *scope.back();
    if (variable.object != nullptr && !variable.is_static &&
        variable.type.kind != Type::Kind::Pointer) {
      variable.object->is_dead = true;
    }
  }
}

// It lasts until the end of the statement.
Binding& Translator::temporary(const Type& type) {
  if (temporaries_in_use_ == temporaries_.size()) {
    temporaries_.push_back(graph_.add_variable("tmp", "", true));
  }
  Binding& binding = bindings_.emplace_back(
      Binding{.type = type, .position = temporaries_[temporaries_in_use_++], .depth = depth_});
  if (type.is_address()) binding.type.kind = Type::Kind::Pointer;
  return binding;
}

Binding& Translator::binding_of(const Node& name) {
  if (name.type.kind == Type::Kind::Other) refuse(name, "a variable of type " + name.type.spelling);
  if (!frames_.empty()) {
    for (Binding* const variable : frame().scope) {
      if (variable->declaration == name.declaration) return *variable;
    }
  }
  const auto global = globals_.find(name.declaration);
  if (global == globals_.end()) refuse(name, "the use of " + name.text + " here");
  return *global->second;
}

std::vector<ScopedVariable> Translator::visible_variables() const {
  std::map<std::string, const Binding*> innermost;
  for (const auto& [id, global] : globals_) {
    if (unit_.globals.at(id).has_file_scope) innermost[global->name] = global;
  }
  if (!frames_.empty()) {
    for (const Binding* const variable : frames_.back().scope) innermost[variable->name] = variable;
  }
  std::vector<ScopedVariable> visible;
  for (const auto& [name, variable] : innermost) {
    if (variable->type.kind != Type::Kind::Integer) continue;
    const IntegerType& type = variable->type.integer;
    visible.push_back(
        {name, variable->position, type.name, type.bits, type.is_signed, variable->declaration});
  }
  return visible;
}

Value Translator::read(const Binding& variable) {
  if (variable.type.kind == Type::Kind::Array) return memory().first_address(*variable.object);
  const Term term = step().read(variable.position);
  if (variable.type.kind == Type::Kind::Pointer) return {term, {}, variable.object};
  const IntegerType& type = variable.type.integer;
  Value result = arithmetic().typed(term, type);
  // Types that wrap never leave their range. Saying so spares the prover an invariant.
  const bool wraps = !type.is_signed || type.bits < int_type().bits;
  if (wraps && !wants_formula_ && !step().updates.contains(variable.position)) {
    arithmetic().assume_range(result);
  }
  return result;
}

void Translator::write(Binding& variable, const Value& value, const Node& cause) {
  if (variable.type.kind == Type::Kind::Pointer && !truth(value).is_false()) {
    if (value.object == nullptr) refuse(cause, "a copy of a pointer that has no known target");
    if (variable.object != nullptr && variable.object != value.object) {
      refuse(cause, "a pointer that may point into two objects");
    }
    variable.object = value.object;
    // When the object's block is entered again the pointer dangles, and that is not looked for.
    if (value.object->depth > variable.depth && is_repeated()) step().approximate();
  }
  step().updates[variable.position] = value.term;
}

void Translator::make_arbitrary(const Binding& variable) {
  if (variable.type.kind == Type::Kind::Integer) {
    const Term content = arithmetic().arbitrary(variable.type.integer).term;
    step().updates[variable.position] = content;
  } else if (variable.type.kind == Type::Kind::Array) {
    memory().reset(*variable.object);
  } else if (variable.type.kind == Type::Kind::Pointer) {
    const Term invalid_address = step().fresh();
    step().guard.push_back(fold(Op::Le, {invalid_address, number(0)}));
    step().updates[variable.position] = invalid_address;
  }
}

}  // namespace haltcert::c
