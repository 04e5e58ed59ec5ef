#include <algorithm>
#include <set>

#include "support/text.hpp"
#include "witness-format/sv-comp/graphml.hpp"
#include "witness-format/sv-comp/xml.hpp"

namespace haltcert::svcomp {
namespace {

// A file name may hold what XML has no way to write: control characters, U+FFFE and U+FFFF.
std::string fit_for_xml(const std::string& bytes) {
  std::string text = valid_utf8(bytes);
  std::replace_if(
      text.begin(), text.end(), [](unsigned char byte) { return byte < ' '; }, '?');
  for (const std::string_view forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = text.find(forbidden, at)) != std::string::npos;) {
      text.replace(at, forbidden.size(), "?");
    }
  }
  return text;
}

class GraphmlWriter {
 public:
  GraphmlWriter() : root_(xmlNewNode(nullptr, xml("graphml"))), graph_(add(root_, "graph")) {
    xmlDocSetRootElement(document_.get(), root_);
    xmlNewNs(root_, xml("http://graphml.graphdrawing.org/xmlns"), nullptr);
    set(graph_, "edgedefault", "directed");
  }

  void describe(const TaskDescription& task, const std::string& creation_time) {
    text(graph_, "witness-type", "violation_witness");
    text(graph_, "sourcecodelang", "C");
    text(graph_, "producer", "haltcert " HALTCERT_VERSION);
    text(graph_, "specification", task.specification);
    text(graph_, "programfile", task.program_file);
    text(graph_, "programhash", task.program_hash);
    text(graph_, "architecture", task.data_model == Integers::Ilp32 ? "32bit" : "64bit");
    text(graph_, "creationtime", creation_time);
  }

  void add_node(const GraphNode& node, bool is_entry) {
    xmlNode* element = add(graph_, "node");
    set(element, "id", node.id);
    flag(element, "entry", is_entry);
    flag(element, "sink", node.is_sink);
    flag(element, "cyclehead", node.is_cycle_head);
    text(element, "invariant", node.invariant);
  }

  void add_edge(const GraphEdge& edge, const std::vector<GraphNode>& nodes) {
    xmlNode* element = add(graph_, "edge");
    set(element, "source", nodes[edge.source].id);
    set(element, "target", nodes[edge.target].id);
    number(element, "startline", edge.start_line);
    number(element, "endline", edge.end_line);
    number(element, "startoffset", edge.start_offset);
    number(element, "endoffset", edge.end_offset);
    if (edge.control) {
      text(element, "control", *edge.control ? "condition-true" : "condition-false");
    }
    flag(element, "enterLoopHead", edge.enters_loop_head);
    text(element, "enterFunction", edge.enters_function);
    text(element, "returnFromFunction", edge.returns_from_function);
    text(element, "assumption", edge.assumption);
    text(element, "assumption.resultfunction", edge.result_function);
  }

  std::string finish() {
    xmlChar* bytes = nullptr;
    int size = 0;
    xmlDocDumpFormatMemoryEnc(document_.get(), &bytes, &size, "UTF-8", 1);
    return take(bytes);
  }

 private:
  static xmlNode* add(xmlNode* parent, const char* name, const char* content = nullptr) {
    return xmlNewTextChild(parent, nullptr, xml(name), xml(content));
  }

  static void set(xmlNode* element, const char* name, const std::string& value) {
    xmlSetProp(element, xml(name), xml(value.c_str()));
  }

  // GraphML wants each key declared ahead of the graph.
  void declare(const xmlNode* owner, const std::string& key, const std::string& type) {
    if (!declared_.insert(key).second) return;
    xmlNode* element = xmlAddPrevSibling(graph_, xmlNewNode(nullptr, xml("key")));
    set(element, "id", key);
    set(element, "for", to_string(owner->name));
    set(element, "attr.name", key);
    set(element, "attr.type", type);
    if (type == "boolean") add(element, "default", "false");
  }

  void text(xmlNode* owner, const std::string& key, const std::string& value,
            const std::string& type = "string") {
    if (!value.empty()) {
      declare(owner, key, type);
      set(add(owner, "data", fit_for_xml(value).c_str()), "key", key);
    }
  }

  void flag(xmlNode* owner, const std::string& key, bool value) {
    text(owner, key, value ? "true" : "", "boolean");
  }

  void number(xmlNode* owner, const std::string& key, std::optional<std::size_t> value) {
    text(owner, key, value ? std::to_string(*value) : "", "int");
  }

  XmlDocument document_{xmlNewDoc(xml("1.0")), xmlFreeDoc};
  xmlNode* root_;
  xmlNode* graph_;
  std::set<std::string> declared_;
};

}  // namespace

std::string write_graphml(const ViolationGraph& graph, const TaskDescription& task,
                          const std::string& creation_time) {
  GraphmlWriter writer;
  writer.describe(task, creation_time);
  for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
    writer.add_node(graph.nodes[node], node == graph.entry);
  }
  for (const GraphEdge& edge : graph.edges) writer.add_edge(edge, graph.nodes);
  return writer.finish();
}

}  // namespace haltcert::svcomp
