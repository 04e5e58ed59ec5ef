#include "c-frontend/memory.hpp"

namespace haltcert::c {
namespace {

constexpr int most_cells = 16;

// As the address of the element last read: no element, but the object is no longer untouched.
constexpr int lost = -1;

Term is_at(const Term& address, const Term& other) {
  return fold(Op::Eq, {address, other});
}

}  // namespace

Object make_object(const std::string& name, const IntegerType& element, const Term& length,
                   Graph& graph, Step& step) {
  const auto variable = [&](const std::string& part) {
    return graph.add_variable(name + "_" + part, "", true);
  };
  Object object{.element = element};
  if (between(number(1), length, number(most_cells)).is_true()) {
    object.kind = Object::Kind::Cells;
    for (int i = 0; i < length.value(); ++i) object.cells.push_back(variable(std::to_string(i)));
    return object;
  }
  object.kind = Object::Kind::Remembered;
  object.written = {variable("written_at"), variable("written")};
  object.read = {variable("read_at"), variable("read")};
  object.length = variable("length");
  step.updates[object.length] = length;
  return object;
}

void Memory::reset(const Object& object) {
  for (const std::size_t cell : object.cells) {
    step_.updates[cell] = arithmetic_.arbitrary(object.element).term;
  }
  if (object.kind != Object::Kind::Remembered) return;
  for (const Object::Memo& memo : {object.written, object.read}) {
    step_.updates[memo.address] = number(0);
    step_.updates[memo.content] = number(0);
  }
}

void Memory::forget(const Object& object) {
  reset(object);
  if (object.kind == Object::Kind::Cells) step_.approximate();
  if (object.kind == Object::Kind::Remembered) step_.updates[object.read.address] = number(lost);
}

void Memory::clear(const Object& object) {
  for (const std::size_t cell : object.cells) step_.updates[cell] = number(0);
  if (object.kind != Object::Kind::Cells) forget(object);
}

Value Memory::first_address(Object& object) {
  if (object.kind != Object::Kind::Opaque) return {number(1), {}, &object};
  const Term address = step_.fresh();
  step_.guard.push_back(fold(Op::Ge, {address, number(1)}));
  return {address, {}, &object};
}

void Memory::require_inside(const Value& pointer, int slack) {
  const Object& object = *pointer.object;
  if (object.kind == Object::Kind::Opaque) {
    step_.approximate();
    return;
  }
  const Term length =
      object.kind == Object::Kind::Cells ? number(object.cells.size()) : step_.read(object.length);
  step_.defined.push_back(between(number(1), pointer.term, fold(Op::Add, {length, number(slack)})));
}

Value Memory::advance(const Value& pointer, const Term& distance) {
  Value moved{fold(Op::Add, {pointer.term, distance}), {}, pointer.object};
  step_.defined.push_back(fold(Op::Ge, {pointer.term, number(1)}));
  require_inside(moved, 1);
  return moved;
}

// An element that is not remembered is arbitrary, which is the truth for the first one touched.
Term Memory::recall(const Object& object, const Term& address) {
  const Term written_at = step_.read(object.written.address);
  const Term read_at = step_.read(object.read.address);
  const Term is_untouched = conjunction({is_at(written_at, number(0)), is_at(read_at, number(0))});
  step_.exact.push_back(
      disjunction({is_at(address, written_at), is_at(address, read_at), is_untouched}));
  Term content = choice(is_at(address, written_at), step_.read(object.written.content),
                        choice(is_at(address, read_at), step_.read(object.read.content),
                               arithmetic_.arbitrary(object.element).term));
  step_.updates[object.read.address] = address;
  step_.updates[object.read.content] = content;
  return content;
}

Value Memory::load(const Value& pointer, const IntegerType& type) {
  require_inside(pointer, 0);
  const Object& object = *pointer.object;
  if (object.kind == Object::Kind::Opaque) return arithmetic_.arbitrary(type);
  Term content;
  if (object.kind == Object::Kind::Remembered) {
    content = recall(object, pointer.term);
  } else {
    content = step_.read(object.cells.back());
    for (std::size_t i = object.cells.size() - 1; i-- > 0;) {
      content = choice(is_at(pointer.term, number(i + 1)), step_.read(object.cells[i]), content);
    }
  }
  return arithmetic_.convert(arithmetic_.typed(content, object.element), object.element, type);
}

void Memory::store(const Value& pointer, const Value& value, const IntegerType& type) {
  require_inside(pointer, 0);
  const Object& object = *pointer.object;
  if (object.kind == Object::Kind::Opaque) return;
  const Term content = arithmetic_.convert(value, type, object.element).term;
  const auto overwrite = [&](std::size_t variable, const Term& is_hit) {
    step_.updates[variable] = choice(is_hit, content, step_.read(variable));
  };
  for (std::size_t i = 0; i < object.cells.size(); ++i) {
    overwrite(object.cells[i],
              object.cells.size() == 1 ? Term::boolean(true) : is_at(pointer.term, number(i + 1)));
  }
  if (object.kind != Object::Kind::Remembered) return;
  overwrite(object.read.content, is_at(pointer.term, step_.read(object.read.address)));
  step_.updates[object.written.address] = pointer.term;
  step_.updates[object.written.content] = content;
}

}  // namespace haltcert::c
