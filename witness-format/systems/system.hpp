// An integer transition system, as the user's file states it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "witness-format/terms/term.hpp"

namespace haltcert {

// How the signed integers of a C program are read.
enum class Integers : std::uint8_t { Unbounded, Ilp32, Lp64 };

struct Location {
  std::string name;
  std::size_t arity = 0;
  std::size_t line = 0;  // In the C program, or 0.
};

// from(X) -> to(updates) if guard. Terms range over Current variables below the arity of `from`
// and over Local variables. Readers solve equalities for locals and turn existential quantifiers
// in positive places into locals. Where a divisor is zero the guard and the updates take the
// result from a fresh local, so they never depend on what a solver makes of x div 0.
struct Rule {
  std::size_t from = 0;
  std::size_t to = 0;
  std::vector<Sort> locals;
  Term guard;
  std::vector<Term> updates;  // One for each argument of `to`.
  // `guard` may allow more steps than the program has; `guard and exact` allows no more.
  // Termination is proved for the former, non-termination for the latter.
  Term exact;
  std::size_t line = 0;  // In the user's file, or 0.
};

struct IncludedFile {
  std::string path;    // As Clang opened it: absolute, or from the working directory.
  std::string sha256;  // Of the bytes that Clang parsed.
  bool operator==(const IncludedFile&) const = default;
};

struct System {
  std::vector<Location> locations;
  std::size_t start = 0;
  // Holds at the start of a run, for some values of its locals.
  Term initial;
  std::vector<Sort> initial_locals;
  std::vector<Rule> rules;
  // The user's names for the arguments, by position: distinct, and fit to stand in a witness.
  std::vector<std::string> variables;

  std::string file;    // As the user named it.
  std::string source;  // The user's text in UTF-8.
  std::string sha256;  // Of the file's bytes.
  // All that a C program includes, system headers too, each once, in the order of reading.
  std::vector<IncludedFile> included;
  bool is_c = false;
  Integers integers = Integers::Unbounded;
};

// A hash of all the text that the system was read from, and of no path. It is `sha256` if nothing
// is included, and otherwise the hash of all the files' hashes, each on a line, `sha256` first.
std::string input_sha256(const System& system);

}  // namespace haltcert
