// A witness, as docs/witness.md defines it.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "witness-format/systems/system.hpp"
#include "witness-format/terms/term.hpp"

namespace haltcert {

enum class Verdict : std::uint8_t { Terminating, Nonterminating };

// A term for some of the cut points, by name.
using TermMap = std::map<std::string, Term>;

struct EmptyArgument {
  std::vector<std::pair<std::string, std::string>> edges;
};

struct RankingArgument {
  std::vector<std::string> within;
  TermMap functions;
};

struct BlockedArgument {
  std::vector<std::string> within;
  std::vector<TermMap> layers;
};

struct Disjunct {
  std::string from;
  std::string to;
  Term relation;  // Over Current and Next variables.
  std::optional<Term> ranking;
};

enum class Closure : std::uint8_t { Left, Right };

struct TransitionInvariantArgument {
  std::vector<std::string> within;
  std::optional<std::vector<std::string>> anchors;  // All of `within` if absent.
  Closure closure = Closure::Left;
  TermMap coverage;
  std::vector<Disjunct> disjuncts;
};

using Argument =
    std::variant<EmptyArgument, RankingArgument, BlockedArgument, TransitionInvariantArgument>;

// Values are terms without variables; inside a Repeat they may use the counter, local 0.
struct TraceState {
  std::string location;
  std::vector<Term> values;
};

struct Repeat {
  Integer turns;
  std::string counter;
  std::vector<TraceState> states;
};

using TraceEntry = std::variant<TraceState, Repeat>;

// A state to which a step may lead, as terms over the state before it.
using Successor = TraceState;

struct Witness {
  struct Producer {
    std::string name;
    std::string version;
    std::string solver;
  } producer;
  std::string system_file;
  std::string system_sha256;
  std::string system_input_sha256;   // input_sha256 of a C program that includes files, or empty.
  std::optional<Integers> integers;  // For C: the reading under which the witness was made.

  Verdict verdict = Verdict::Terminating;
  std::vector<std::string> variables;
  std::vector<std::string> cutpoints;

  TermMap invariant;
  std::vector<Argument> arguments;

  std::vector<TraceEntry> trace;
  TermMap recurrent_set;
  // Where a cut point is listed, one of these must be a successor inside the recurrent set.
  std::map<std::string, std::vector<Successor>> successors;

  std::vector<std::string> notes;  // From reading, such as keys that were ignored.
};

}  // namespace haltcert
