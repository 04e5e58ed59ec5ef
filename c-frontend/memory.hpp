// Arrays and whatever else a pointer can point into. The translation knows the one object of each
// pointer, so the pointer's value is just an address in it: 0 is null, 1 the first element.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "c-frontend/arithmetic.hpp"
#include "c-frontend/graph.hpp"

namespace haltcert::c {

struct Object {
  enum class Kind : std::uint8_t {
    Cells,       // A variable for each element: exact.
    Remembered,  // Variables for the element last written and the one last read; others are
                 // unknown.
    Opaque,      // Stands for many objects, at unknown addresses and with unknown content.
  };
  // An element of a Remembered object. Its address is 0 until there is one.
  struct Memo {
    std::size_t address = 0;
    std::size_t content = 0;
  };

  Kind kind = Kind::Opaque;
  IntegerType element;
  std::vector<std::size_t> cells;
  Memo written;
  Memo read;
  std::size_t length = 0;  // The variable that holds the length of a Remembered object.
  bool is_dead = false;    // Its block has ended.
  std::size_t depth = 0;   // That of its variable, if it is one.
};

// A new object with `length` elements, whose variables are added to the graph. Its content is not
// set yet.
Object make_object(const std::string& name, const IntegerType& element, const Term& length,
                   Graph& graph, Step& step);

// Reads and writes objects within one step.
class Memory {
 public:
  Memory(Step& step, Integers integers) : step_(step), arithmetic_(step, integers) {}

  // The content becomes arbitrary.
  void reset(const Object& object);
  // The content becomes unknown: it is something definite, which the translation has lost.
  void forget(const Object& object);
  void clear(const Object& object);

  Value first_address(Object& object);
  Value advance(const Value& pointer, const Term& distance);
  Value load(const Value& pointer, const IntegerType& type);
  void store(const Value& pointer, const Value& value, const IntegerType& type);

 private:
  // The address may lie `slack` elements beyond the last.
  void require_inside(const Value& pointer, int slack);
  Term recall(const Object& object, const Term& address);

  Step& step_;
  Arithmetic arithmetic_;
};

}  // namespace haltcert::c
