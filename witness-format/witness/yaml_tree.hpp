// A YAML document as a tree of texts, within the limits on nesting and aliases.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace haltcert {

struct YamlNode {
  enum class Kind : std::uint8_t { Nothing, Scalar, Sequence, Mapping };
  Kind kind = Kind::Nothing;
  std::size_t offset = 0;
  std::string text;
  // In a mapping, keys and values take turns. An alias shares the node of its anchor.
  std::vector<std::shared_ptr<const YamlNode>> children;
  std::size_t expanded_size = 1;  // In nodes and characters.
};

// YAML forbids tabs in indentation, but editors put them there. Each becomes one level, two spaces.
std::string indented_with_spaces(const std::string& text);

// Throws TextFault.
std::shared_ptr<const YamlNode> parse_yaml(const std::string& text);

}  // namespace haltcert
