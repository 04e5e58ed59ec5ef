// Some producers give each operand of && and || an edge with `control`. A rule decides the whole
// condition, so what it says of an operand must be worked out.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "certifier/sv-comp/product/source.hpp"

namespace haltcert::svcomp {

// Null unless the condition has && or ||.
const SourceConstruct* compound_condition(const Source& source, const SourceEvent& decision);

// Whether the edge's lines and offsets leave out nothing of the condition.
bool is_about_whole(const GraphEdge& edge, const SourceEvent& decision);

// The edge as operand number `index`, whose predecessors have left the condition open.
struct OperandStep {
  std::string assumption;  // What must hold besides the rule's guard, in C. It may be empty.
  bool settles = false;    // No later operand is evaluated.
};

// Nothing if the rule does not pass the edge, or if that cannot be told.
std::optional<OperandStep> operand_step(const Source& source, const GraphEdge& edge,
                                        const SourceEvent& decision, std::size_t index);

}  // namespace haltcert::svcomp
