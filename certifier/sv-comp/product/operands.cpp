#include "certifier/sv-comp/product/operands.hpp"

#include "certifier/sv-comp/product/edge_match.hpp"

namespace haltcert::svcomp {

const SourceConstruct* compound_condition(const Source& source, const SourceEvent& decision) {
  for (const SourceConstruct& one : source.map().constructs) {
    if (one.kind == Construct::Condition && one.means.offset == decision.at.offset &&
        !one.operands.spans.empty()) {
      return &one;
    }
  }
  return nullptr;
}

bool is_about_whole(const GraphEdge& edge, const SourceEvent& decision) {
  const SourceSpan& span = decision.span;
  return edge.start_line.value_or(0) <= span.first.line &&
         edge.end_line.value_or(span.last.line) >= span.last.line &&
         edge.start_offset.value_or(0) <= span.first.offset &&
         edge.end_offset.value_or(span.last.offset) >= span.last.offset;
}

std::optional<OperandStep> operand_step(const Source& source, const GraphEdge& edge,
                                        const SourceEvent& decision, std::size_t index) {
  const Operands& operands = compound_condition(source, decision)->operands;
  if (!operands.is_chain || index >= operands.spans.size()) return std::nullopt;
  const SourceSpan& span = operands.spans[index];
  if (!is_on_lines(edge, span) || !is_at_offsets(edge, span)) return std::nullopt;
  const bool value = edge.control.value_or(false);
  const bool settles = value != operands.is_conjunction || index + 1 == operands.spans.size();
  if (settles && value != decision.taken) return std::nullopt;
  // All operands of a true conjunction are true, and all of a false disjunction are false.
  if (decision.taken == operands.is_conjunction) return OperandStep{"", settles};
  if (!operands.are_plain) return std::nullopt;
  const std::string text =
      source.system().source.substr(span.first.offset, span.last.offset + 1 - span.first.offset);
  const bool has_comment =
      text.find("/*") != std::string::npos || text.find("//") != std::string::npos;
  if (has_comment) return std::nullopt;
  return OperandStep{(value ? "(" : "!(") + text + ")", settles};
}

}  // namespace haltcert::svcomp
