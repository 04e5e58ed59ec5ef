// SV-COMP witnesses for termination and non-termination, as their files state them.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "witness-format/systems/system.hpp"

namespace haltcert::svcomp {

// In the C program. Both count from 1; column 0 means the first fitting construct on the line.
struct Position {
  std::size_t line = 0;
  std::size_t column = 0;
  auto operator<=>(const Position&) const = default;
};

struct Invariant {
  bool at_loop = true;         // Before each test of a loop's condition, else before a statement.
  bool is_transition = false;  // It may speak of earlier visits with \at.
  Position position;
  std::string expression;
  std::string origin;    // Its place in the witness, for messages.
  std::string function;  // That holds the position; may be empty.
};

// YAML, for termination.
struct InvariantSet {
  std::vector<Invariant> invariants;
  std::vector<std::string> unchecked;  // Claims of kinds that we cannot check.
};

enum class WaypointType : std::uint8_t { Assumption, Branching, FunctionEnter, FunctionReturn };

struct Waypoint {
  WaypointType type = WaypointType::Assumption;
  Position position;
  std::string constraint;
  std::string origin;
  std::string function;
};

struct Segment {
  std::vector<Waypoint> avoid;
  Waypoint pass;
};

// YAML, for non-termination.
struct ViolationSequence {
  std::vector<Segment> stem;
  std::vector<Segment> cycle;  // Never empty.
};

struct GraphNode {
  std::string id;
  bool is_sink = false;
  bool is_cycle_head = false;
  std::string invariant;
  std::string origin;
};

struct GraphEdge {
  std::size_t source = 0;
  std::size_t target = 0;
  std::optional<std::size_t> start_line;
  std::optional<std::size_t> end_line;
  std::optional<std::size_t> start_offset;
  std::optional<std::size_t> end_offset;
  std::optional<bool> control;
  bool enters_loop_head = false;
  std::string enters_function;
  std::string returns_from_function;
  std::string assumption;
  std::string assumption_scope;  // The function whose names it uses; may be empty.
  std::string result_function;   // Whose value \result is in the assumption.
  std::string origin;
};

// GraphML, for non-termination.
struct ViolationGraph {
  std::vector<GraphNode> nodes;
  std::vector<GraphEdge> edges;
  std::size_t entry = 0;
};

// What a witness says of the task that it was made for. Any of it may be missing.
struct TaskDescription {
  std::string program_file;
  std::string program_hash;
  std::string specification;
  std::optional<Integers> data_model;
  std::string remark;  // Written only.
};

struct SvWitness {
  TaskDescription task;
  std::variant<InvariantSet, ViolationSequence, ViolationGraph> content;
  // The last part of each path that a place names, and where the witness first does so.
  std::map<std::string, std::string> files;
};

// Of a path from any operating system.
inline std::string last_part(const std::string& path) {
  return path.substr(path.find_last_of("/\\") + 1);
}

// Reads YAML 2.x or GraphML, told apart by content. Throws InputError.
SvWitness parse_sv_witness(const std::string& bytes, const std::string& name);

// YAML 2.1, or GraphML 1.0 for a graph.
std::string to_text(const SvWitness& witness);

}  // namespace haltcert::svcomp
