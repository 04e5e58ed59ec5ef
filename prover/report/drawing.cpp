#include "prover/report/drawing.hpp"

#include <fmt/core.h>

#include "prover/report/notation.hpp"
#include "support/error.hpp"
#include "support/process.hpp"

namespace haltcert::explain {
namespace {

constexpr std::size_t most_labelled_edges = 40;
constexpr std::size_t most_curved_edges = 300;
constexpr std::size_t most_rules_in_label = 4;
constexpr std::size_t longest_label = 48;

// One line of a label. Graphviz reads both backslashes and HTML entities in it.
std::string label_line(const std::string& text) {
  std::string line;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const bool starts_character = (byte & 0xC0U) != 0x80U;
    if (i >= longest_label && starts_character) return line + "...";
    if (byte == '"' || byte == '\\') line += '\\';
    line += byte < ' ' ? ' ' : text[i];
    if (byte == '&') line += "amp;";
  }
  return line;
}

std::string rule_label(const Rule& rule, const std::vector<std::string>& variables) {
  std::string updates;
  for (std::size_t i = 0; i < rule.updates.size(); ++i) {
    const Term& value = rule.updates[i];
    if (value.op() == Op::Variable && value.as_variable() == Variable{Role::Current, i}) continue;
    updates += fmt::format("{}{} := {}", updates.empty() ? "" : ", ", variable_name(variables, i),
                           to_infix(value, variables));
  }
  std::string label;
  if (!rule.guard.is_true()) label += label_line(" if " + to_infix(rule.guard, variables)) + " \\l";
  if (!updates.empty()) label += label_line(" " + updates) + " \\l";
  return label;
}

std::string edge_label(const FlowGraph::Edge& edge, const std::vector<std::string>& variables) {
  if (edge.rules.size() > most_rules_in_label) return fmt::format(" {} rules", edge.rules.size());
  std::string label;
  for (const Rule* rule : edge.rules) {
    if (rule != edge.rules.front()) label += " or\\l";
    const std::string text = rule_label(*rule, variables);
    label += text.empty() && edge.rules.size() > 1 ? " no change\\l" : text;
  }
  return label;
}

std::string source_link(std::size_t line) {
  return line == 0 ? "" : fmt::format(R"( href="#L{0}" tooltip="line {0}")", line);
}

std::string node_statement(std::size_t number, const FlowGraph::Node& node) {
  return fmt::format(
      "n{} [label=\"{}\" class=\"location{}{}{}{}\"{}];\n{}", number, label_line(node.name),
      node.start ? " start" : "", node.cut ? " cut" : "", node.recurrent ? " recurrent" : "",
      node.refuted ? " refuted" : "", source_link(node.line),
      node.start
          ? fmt::format("entry [shape=point height=0.1 fillcolor=gray]; entry -> n{};\n", number)
          : "");
}

// Graphviz titles each element with its internal name, which a browser would show as a tip.
std::string without_titles(std::string_view svg) {
  constexpr std::string_view end = "</title>";
  std::string result;
  for (auto title = svg.find("<title>"); title != std::string_view::npos;
       title = svg.find("<title>")) {
    result += svg.substr(0, title);
    svg.remove_prefix(svg.find(end, title) + end.size());
  }
  return result.append(svg);
}

}  // namespace

std::string to_dot(const FlowGraph& graph, const std::vector<std::string>& variables,
                   const std::string& id) {
  std::string dot = fmt::format(R"(digraph {{
id="{}"; bgcolor=transparent; ranksep=0.3; nodesep=0.3; pad=0.15;
node [shape=box style="rounded,filled" fillcolor=white color="#7b8694" height=0.35];
node [fontname="Helvetica,sans-Serif" fontsize=11];
edge [fontname="monospace" fontsize=9 color="#7b8694" fontcolor="#1d2530" arrowsize=0.7];
)",
                                id);
  // A rougher layout keeps large graphs to seconds.
  if (graph.edges.size() > most_curved_edges) {
    dot += "splines=polyline; nslimit=1; nslimit1=1; mclimit=0.1;\n";
  }
  for (const auto& [number, node] : graph.nodes) dot += node_statement(number, node);
  for (const auto& [hop, edge] : graph.edges) {
    const bool labelled = graph.edges.size() <= most_labelled_edges;
    const std::string label = labelled ? edge_label(edge, variables) : "";
    const char* part = edge.cycle ? "cycle" : edge.stem ? "stem" : "plain";
    dot += fmt::format("n{} -> n{} [class=\"{}\"{}{}];\n", hop.first, hop.second, part,
                       label.empty() ? "" : " label=\"" + label + '"',
                       source_link(edge.rules.empty() ? 0 : edge.rules.front()->line));
  }
  return dot + "}\n";
}

std::string to_svg(const std::string& dot, Clock::time_point deadline) {
  const ProcessResult result = run_process({"dot", "-Tsvg"}, dot, deadline);
  if (result.timed_out) throw InputError("dot found no layout within the time limit");
  const auto start = result.out.find("<svg");
  if (start == std::string::npos || result.out.rfind("</svg>") == std::string::npos) {
    throw InputError(fmt::format("dot ended with exit code {}: {}", result.exit_code, result.err));
  }
  return without_titles(std::string_view(result.out).substr(start));
}

}  // namespace haltcert::explain
