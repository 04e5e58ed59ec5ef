// Lists, mappings and choices out of a YAML tree. What has another shape is a TextFault.
#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "support/text.hpp"
#include "witness-format/witness/yaml_tree.hpp"

namespace haltcert::yaml {

using Kind = YamlNode::Kind;

[[noreturn]] inline void expected_at(const YamlNode& node, const std::string& what) {
  const char* shape = node.kind == Kind::Sequence  ? "a list"
                      : node.kind == Kind::Mapping ? "a mapping"
                                                   : "nothing";
  throw TextFault(node.offset, "expected " + what + ", found " +
                                   (node.kind == Kind::Scalar ? cited(node.text) : shape));
}

inline const std::string& scalar(const YamlNode& node, const char* what = "a name") {
  if (node.kind != Kind::Scalar) expected_at(node, what);
  return node.text;
}

// A key with nothing after it counts as an empty list, or an empty mapping.
template <typename Read>
auto list_of(const YamlNode& node, const Read& read) {
  if (node.kind != Kind::Sequence && node.kind != Kind::Nothing) expected_at(node, "a list");
  std::vector<decltype(read(node))> items;
  items.reserve(node.children.size());
  for (const auto& child : node.children) items.push_back(read(*child));
  return items;
}

template <typename Read>
auto map_of(const YamlNode& node, const Read& read) {
  if (node.kind != Kind::Mapping && node.kind != Kind::Nothing) expected_at(node, "a mapping");
  std::map<std::string, decltype(read(node))> entries;
  for (std::size_t i = 0; i + 1 < node.children.size(); i += 2) {
    const YamlNode& key = *node.children[i];
    if (!entries.emplace(scalar(key), read(*node.children[i + 1])).second) {
      throw TextFault(key.offset, "the key " + cited(key.text) + " is given twice");
    }
  }
  return entries;
}

inline std::vector<std::string> distinct_names(const YamlNode& node) {
  std::set<std::string_view> seen;
  return list_of(node, [&](const YamlNode& item) {
    if (!seen.insert(scalar(item)).second) {
      throw TextFault(item.offset, "the name " + cited(item.text) + " is given twice");
    }
    return item.text;
  });
}

template <typename Value>
Value one_of(const YamlNode& node, const std::map<std::string, Value>& choices) {
  const auto found = choices.find(node.text);
  if (found != choices.end()) return found->second;
  std::string names;
  for (const auto& [name, value] : choices) names += (names.empty() ? "" : " or ") + name;
  expected_at(node, names);
}

inline const YamlNode* value_at(const YamlNode& node, std::string_view key) {
  for (std::size_t i = 0; node.kind == Kind::Mapping && i + 1 < node.children.size(); i += 2) {
    if (node.children[i]->text == key) return node.children[i + 1].get();
  }
  return nullptr;
}

// A mapping with fixed keys.
class Record {
 public:
  Record(const YamlNode& node, const std::vector<std::string_view>& keys,
         std::set<std::string>& ignored)
      : node_(node) {
    for (const auto& entry : map_of(node, [](const YamlNode&) { return true; })) {
      if (std::find(keys.begin(), keys.end(), entry.first) == keys.end()) {
        ignored.insert(entry.first);
      }
    }
  }

  [[nodiscard]] const YamlNode* find(std::string_view key) const { return value_at(node_, key); }

  [[nodiscard]] const YamlNode& required(std::string_view key) const {
    const YamlNode* value = find(key);
    if (value == nullptr) throw TextFault(node_.offset, "expected the key " + cited(key) + " here");
    return *value;
  }

  [[nodiscard]] const YamlNode& optional(std::string_view key) const {
    static const YamlNode nothing;
    const YamlNode* value = find(key);
    return value == nullptr ? nothing : *value;
  }

 private:
  const YamlNode& node_;
};

}  // namespace haltcert::yaml
