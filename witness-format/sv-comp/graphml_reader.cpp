#include <fmt/core.h>
#include <libxml/parser.h>

#include <algorithm>
#include <charconv>
#include <climits>
#include <map>

#include "support/error.hpp"
#include "support/text.hpp"
#include "witness-format/sv-comp/graphml.hpp"
#include "witness-format/sv-comp/task.hpp"
#include "witness-format/sv-comp/xml.hpp"

namespace haltcert::svcomp {
namespace {

std::string trimmed(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  return first == std::string::npos
             ? ""
             : text.substr(first, text.find_last_not_of(" \t\n") - first + 1);
}

std::vector<const xmlNode*> children(const xmlNode* parent, const char* name) {
  std::vector<const xmlNode*> found;
  for (const xmlNode* child = parent->children; child != nullptr; child = child->next) {
    if (child->type == XML_ELEMENT_NODE && to_string(child->name) == name) found.push_back(child);
  }
  return found;
}

std::string attribute(const xmlNode* node, const char* name) {
  return take(xmlGetProp(node, xml(name)));
}

XmlDocument parse_xml(const std::string& text, const std::string& name) {
  const std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> parser(xmlNewParserCtxt(),
                                                                            xmlFreeParserCtxt);
  if (!parser || text.size() > INT_MAX) throw InputError(name + ": the file is too large");
  // Entities are declared in a DOCTYPE, and no witness needs one: stop before reading it.
  parser->sax->internalSubset = [](void* context, const xmlChar*, const xmlChar*, const xmlChar*) {
    xmlStopParser(static_cast<xmlParserCtxt*>(context));
  };
  XmlDocument document(
      xmlCtxtReadMemory(parser.get(), text.data(), static_cast<int>(text.size()), nullptr, "UTF-8",
                        XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                            XML_PARSE_BIG_LINES | XML_PARSE_IGNORE_ENC),
      xmlFreeDoc);
  if (parser->errNo == XML_ERR_USER_STOP) {
    throw InputError(name + ": a witness must not have a DOCTYPE, which could declare entities");
  }
  if (!document) {
    const xmlError& error = parser->lastError;
    throw InputError(fmt::format("{}:{}: not XML: {}", name, error.line,
                                 trimmed(error.message == nullptr ? "" : error.message)));
  }
  return document;
}

using Defaults = std::map<std::string, std::string>;

// The <data> of a graph, node or edge.
class Element {
 public:
  Element(const xmlNode* node, const std::string& file, const Defaults& defaults)
      : place_(fmt::format("{}:{}", file, xmlGetLineNo(node))), defaults_(defaults) {
    for (const xmlNode* data : children(node, "data")) {
      values_[attribute(data, "key")].push_back(trimmed(take(xmlNodeGetContent(data))));
    }
  }

  [[nodiscard]] const std::string& place() const { return place_; }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(place_ + ": " + cause);
  }

  [[nodiscard]] std::vector<std::string> texts(const std::string& key) const {
    if (values_.contains(key)) return values_.at(key);
    return {defaults_.contains(key) ? defaults_.at(key) : ""};
  }

  [[nodiscard]] std::string text(const std::string& key) const { return texts(key).back(); }

  [[nodiscard]] std::optional<bool> choice(const std::string& key, const std::string& yes,
                                           const std::string& no) const {
    const std::string value = text(key);
    if (value.empty()) return std::nullopt;
    if (value != yes && value != no) {
      fail(fmt::format("'{}' must be {} or {}, not '{}'", key, yes, no, value));
    }
    return value == yes;
  }

  [[nodiscard]] bool flag(const std::string& key) const {
    return choice(key, "true", "false").value_or(false);
  }

  [[nodiscard]] std::optional<std::size_t> number(const std::string& key) const {
    const std::string digits = text(key);
    if (digits.empty()) return std::nullopt;
    std::size_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value);
    if (error != std::errc() || stop != end) {
      fail(fmt::format("'{}' must be a number, not '{}'", key, digits));
    }
    return value;
  }

 private:
  std::string place_;
  const Defaults& defaults_;
  std::map<std::string, std::vector<std::string>> values_;
};

Defaults defaults_of(const xmlNode* root) {
  Defaults defaults;
  for (const xmlNode* key : children(root, "key")) {
    for (const xmlNode* value : children(key, "default")) {
      defaults[attribute(key, "id")] = trimmed(take(xmlNodeGetContent(value)));
    }
  }
  return defaults;
}

void require_nontermination_witness(const Element& graph) {
  const auto require = [&](const std::string& key, const std::vector<std::string>& known) {
    for (const std::string& value : graph.texts(key)) {
      if (value.empty() || std::find(known.begin(), known.end(), value) != known.end()) continue;
      graph.fail(fmt::format("{} is {}, but only {} is supported", key, cited(value), known[0]));
    }
  };
  require("witness-type", {"violation_witness"});
  require("witness-format-version", {"1.0", "1"});
  require("sourcecodelang", {"C", "c"});
  // A producer may list every specification that it has loaded.
  std::vector<std::string> specifications = graph.texts("specification");
  std::erase(specifications, "");
  if (!specifications.empty() &&
      std::none_of(specifications.begin(), specifications.end(), names_termination)) {
    graph.fail("the witness is for another property than termination: " + cited(specifications[0]));
  }
}

TaskDescription task_of(const Element& graph) {
  require_nontermination_witness(graph);
  TaskDescription task{.program_file = graph.text("programfile"),
                       .program_hash = graph.text("programhash"),
                       .specification = graph.text("specification")};
  const std::string architecture = graph.text("architecture");
  if (architecture == "32bit" || architecture == "64bit") {
    task.data_model = architecture == "64bit" ? Integers::Lp64 : Integers::Ilp32;
  }
  return task;
}

GraphEdge edge_of(const Element& edge, std::size_t source, std::size_t target) {
  const std::string returns = edge.text("returnFromFunction");
  return {.source = source,
          .target = target,
          .start_line = edge.number("startline"),
          .end_line = edge.number("endline"),
          .start_offset = edge.number("startoffset"),
          .end_offset = edge.number("endoffset"),
          .control = edge.choice("control", "condition-true", "condition-false"),
          .enters_loop_head = edge.flag("enterLoopHead"),
          .enters_function = edge.text("enterFunction"),
          .returns_from_function = returns.empty() ? edge.text("returnFrom") : returns,
          .assumption = edge.text("assumption"),
          .assumption_scope = edge.text("assumption.scope"),
          .result_function = edge.text("assumption.resultfunction"),
          .origin = edge.place()};
}

ViolationGraph graph_of(const xmlNode* element, const std::string& name, const Defaults& defaults) {
  ViolationGraph graph;
  std::map<std::string, std::size_t> index;
  std::size_t entries = 0;
  for (const xmlNode* child : children(element, "node")) {
    const Element node(child, name, defaults);
    const std::string id = attribute(child, "id");
    if (!index.emplace(id, graph.nodes.size()).second) {
      node.fail(fmt::format("the node '{}' occurs twice", id));
    }
    if (node.flag("entry")) {
      graph.entry = graph.nodes.size();
      ++entries;
    }
    graph.nodes.push_back(
        {id, node.flag("sink"), node.flag("cyclehead"), node.text("invariant"), node.place()});
  }
  if (entries != 1) {
    throw InputError(fmt::format("{}: expected one entry node, found {}", name, entries));
  }
  for (const xmlNode* child : children(element, "edge")) {
    const Element edge(child, name, defaults);
    const auto end = [&](const char* side) {
      const std::string id = attribute(child, side);
      if (!index.contains(id)) edge.fail(fmt::format("the edge's {} '{}' is no node", side, id));
      return index.at(id);
    };
    const std::size_t source = end("source");
    graph.edges.push_back(edge_of(edge, source, end("target")));
  }
  return graph;
}

}  // namespace

SvWitness parse_graphml(const std::string& text, const std::string& name) {
  const XmlDocument document = parse_xml(text, name);
  const xmlNode* root = xmlDocGetRootElement(document.get());
  const std::vector<const xmlNode*> graphs = children(root, "graph");
  if (to_string(root->name) != "graphml" || graphs.size() != 1) {
    throw InputError(name + ": expected a <graphml> element that holds one <graph>");
  }
  const Defaults defaults = defaults_of(root);
  TaskDescription task = task_of(Element(graphs.front(), name, defaults));
  SvWitness witness{std::move(task), graph_of(graphs.front(), name, defaults)};
  for (const xmlNode* child : children(graphs.front(), "edge")) {
    const Element edge(child, name, defaults);
    witness.files.try_emplace(last_part(edge.text("originfile")), edge.place());
  }
  return witness;
}

}  // namespace haltcert::svcomp
